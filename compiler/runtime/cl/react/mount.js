// "@jac/mount": starts a page.

import { createElement } from "react";
import { createRoot } from "react-dom/client";
import { JacClientErrorBoundary } from "./boundary.js";

/** @param {import("react").ElementType} app */
export function mount(app) {
  const container = /** @type {HTMLElement} */ (document.getElementById("root"));
  createRoot(container).render(createElement(JacClientErrorBoundary, null, createElement(app)));
}
