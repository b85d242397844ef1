"""A page that uses each feature of components once."""

import "./styles.css";
import from react { useEffect }
import from "./logo.svg" { default as logo }
import from "./parts/Badge" { Badge }
import from .parts.card { Card, use_toggle }
import from "@jac/runtime" { JacClientErrorBoundary }

enum Mood { CALM, BUSY }

obj Task {
    has title: str,
        hours: float = 1.0;
}

def Clock(label: str) -> JsxElement {
    can with entry {
        print("mounted", label);
    }
    useEffect(lambda {
        if not label {
            return lambda { print("never"); };
        }
    }, []);
    can with exit {
        print("removed", label);
    }
    return <p id="clock">{label}</p>;
}

def Broken(props: dict) -> JsxElement {
    return <p>{props["items"][0]["missing"]["deeper"]}</p>;
}

async def load_greeting -> str {
    await new(Promise, lambda (resolve: any) { setTimeout(resolve, 5); });
    return "hello";
}

def:pub app -> JsxElement {
    has count: int = 0,
        tasks: list[Task] = [Task(title) for title in ["wash", "dry"]],
        draft: str = "",
        greeting: str = "",
        ticks: int = 0;
    (shown, toggle) = use_toggle(True);

    async can with entry {
        greeting = await load_greeting();
        for _ in range(3) {
            setTimeout(lambda { ticks += 1; }, 1);
        }
    }
    can with [count] entry {
        document.title = f"count {count}";
    }

    def add_two {
        count += 1;
        count += 1;
    }

    def Row(task: Task, mark: str = "-") -> JsxElement {
        return <li onClick={lambda { tasks = [t for t in tasks if t is not task]; }}>{f"{mark}{task.title} {task.hours};"}</li>;
    }

    extra = {"data-kind": "spread"};
    return <main>
        <img id="logo" src={logo}/>
        <img id="static" src="/static/assets/dot.svg"/>
        <p id="greeting" {**extra}>{greeting} {ticks} {Mood.CALM}</p>
        <button id="more" onClick={add_two} style={{"opacity": 0.5}}>{count}</button>
        <input id="draft" value={draft} onChange={lambda (e: ChangeEvent) { draft = e.target.value.lstrip(); }}/>
        <button id="add" onClick={lambda -> str { tasks = tasks + [Task(draft.title(), 2.5)]; }}>add</button>
        <ul id="tasks">
            {for (i, task) in enumerate(tasks) {
                if i == 0 {
                    <Row key={task.title} task={task} mark="*"/>
                } else {
                    <Row key={task.title} task={task}/>
                }
            }}
        </ul>
        <p id="picks">{[<b key={n} onClick={lambda { count = n; }}>{n}</b> for n in [10, 20]]}</p>
        <Card title="Tag">{count > 0 and <Badge count={count}/>}</Card>
        <div id="called">{Card("Called", ["x"])}</div>
        <button id="toggle" onClick={toggle}>toggle</button>
        {shown and <Clock label="clock"/>}
        <JacClientErrorBoundary fallback={<p id="fallback">contained</p>}>
            <Broken items={[{}]}/>
        </JacClientErrorBoundary>
    </main>;
}
