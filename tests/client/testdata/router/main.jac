import from "@jac/runtime" { Link, Outlet, Route, Router, Routes, useNavigate, useParams }
import from react { use }

glob slow: any = new(Promise, lambda (resolve: any) { window.finish = resolve; });

def Layout -> JsxElement {
    return <div><Link id="seven" to="/user/7">seven</Link><main><Outlet/></main></div>;
}

def User -> JsxElement {
    navigate = useNavigate();
    return <button onClick={lambda { navigate("/slow"); }}>user {useParams()["id"]}</button>;
}

def Result -> JsxElement {
    return <p>{use(slow)}</p>;
}

def Slow -> JsxElement {
    return <div>{try { <Result/> } awaiting { <p>waiting</p> }}</div>;
}

def Failing -> JsxElement {
    raise ValueError("no such page");
}

def:pub app -> JsxElement {
    return <Router>
        <Routes>
            <Route path="/" element={<Layout/>}>
                <Route path="user/:id" element={<User/>}/>
                <Route path="slow" element={<Slow/>}/>
                <Route path="*" element={<Failing/>}/>
            </Route>
        </Routes>
    </Router>;
}
