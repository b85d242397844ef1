"""A to-do list that runs in the browser."""

import "./style.css";
import from tasks { Task, TaskRow, summary }

def:pub app() -> JsxElement {
    has tasks: list[Task] = [];

    can with entry {
        tasks = [Task(title="Write it in Jac", done=True), Task(title="Build it with Bazel"), Task(title="Ship it")];
    }

    def toggler(chosen: Task) -> any {
        def toggle() -> None {
            tasks = [Task(title=task.title, done=task.done != (task is chosen)) for task in tasks];
        }
        return toggle;
    }

    return <main>
        <h1>To do</h1>
        <ul>{[<TaskRow key={task.title} task={task} onToggle={toggler(task)}/> for task in tasks]}</ul>
        <p id="summary">{summary(tasks)}</p>
    </main>;
}
