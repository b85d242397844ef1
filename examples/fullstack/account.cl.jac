"""Signing up and logging in."""

import from "@jac/runtime" { jacLogin, jacSignup }

def:pub Welcome(onEnter: Callable[[], None]) -> JsxElement {
    has name: str = "",
        password: str = "",
        problem: str = "";

    async def log_in(event: FormEvent) {
        event.preventDefault();
        if await jacLogin(name, password) {
            onEnter();
        } else {
            problem = "That name and password do not match.";
        }
    }

    async def sign_up {
        outcome = await jacSignup(name, password);
        if outcome.success {
            onEnter();
        } else {
            problem = outcome.error;
        }
    }

    return <form className="card welcome" onSubmit={log_in}>
        <h1>Quill</h1>
        <p>A notebook that says how easy each note is to read.</p>
        <input id="name" placeholder="Name" value={name}
            onChange={lambda (event: ChangeEvent) { name = event.target.value; }}/>
        <input id="password" placeholder="Password" type="password" value={password}
            onChange={lambda (event: ChangeEvent) { password = event.target.value; }}/>
        {problem and <p role="alert">{problem}</p>}
        <footer>
            <button id="log-in" type="submit">Log in</button>
            <button id="sign-up" type="button" className="quiet" onClick={sign_up}>Create an account</button>
        </footer>
    </form>;
}
