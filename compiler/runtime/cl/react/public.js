// "@jac/runtime": what programs import by name.

import { createElement } from "react";
import { Navigate, Outlet, useLocation, useNavigate, useParams } from "react-router-dom";
import { jacIsLoggedIn } from "../remote/accounts.js";

export { useEffect, useState } from "react";
export {
  BrowserRouter as Router,
  Link,
  Navigate,
  NavLink,
  Outlet,
  Route,
  Routes,
  useLocation,
  useNavigate,
  useParams,
  useSearchParams,
} from "react-router-dom";
export { JacAwaiting, JacClientErrorBoundary } from "./boundary.js";
export { jacIsLoggedIn, jacLogin, jacLogout, jacSignup } from "../remote/accounts.js";
export { invalidate as jacInvalidate } from "../remote/cache.js";
export { ServerError, setToken as jacSetToken } from "../remote/http.js";

/**
 * Shows its children, or the nested route, to a user who is logged in, and sends others away.
 * @param {{ redirect?: string, children?: import("react").ReactNode }} props
 */
export function AuthGuard({ redirect = "/login", children }) {
  return jacIsLoggedIn()
    ? (children ?? createElement(Outlet))
    : createElement(Navigate, { to: redirect, replace: true });
}

/** Gathers the router's hooks. */
export function useRouter() {
  const location = useLocation();
  const { pathname, search, hash } = location;
  return { navigate: useNavigate(), params: useParams(), location, pathname, search, hash };
}

/** Goes to a path from outside a component. @param {string} path */
export function navigate(path) {
  history.pushState(null, "", path);
  dispatchEvent(new PopStateEvent("popstate"));
}
