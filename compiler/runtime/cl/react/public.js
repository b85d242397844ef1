// "@jac/runtime": what programs import by name.

import { useLocation, useNavigate, useParams } from "react-router-dom";

export { useEffect, useState } from "react";
export {
  BrowserRouter as Router, Link, Navigate, NavLink, Outlet, Route, Routes,
  useLocation, useNavigate, useParams, useSearchParams,
} from "react-router-dom";
export { JacAwaiting, JacClientErrorBoundary } from "./boundary.js";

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
