"""The model of the to-do list, and how one task looks."""

obj:pub Task {
    has title: str,
        done: bool = False;
}

def:pub summary(tasks: list[Task]) -> str {
    left = len([task for task in tasks if not task.done]);
    return f"{left} of {len(tasks)} left";
}

def:pub TaskRow(task: Task, onToggle: any) -> JsxElement {
    return <li className={"done" if task.done else "open"}>
        <label>
            <input type="checkbox" checked={task.done} onChange={onToggle}/>
            {task.title}
        </label>
    </li>;
}
