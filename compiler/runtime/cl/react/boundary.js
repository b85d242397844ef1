// What stands in for a part of the page that failed or is not ready.

import { Component, createElement, Suspense } from "react";

/**
 * @typedef {object} BoundaryProps
 * @property {import("react").ReactNode} [children]
 * @property {import("react").ReactNode} [fallback]
 * @property {import("react").ElementType} [FallbackComponent] gets `error` and `resetErrorBoundary`
 * @property {(error: unknown, info: unknown) => void} [onError]
 */

/** Shows a fallback in place of children that raised while rendering. */
export class JacClientErrorBoundary extends Component {
  /** @type {{ failure?: { error: unknown } }} */
  state = {};

  /** @param {unknown} error */
  static getDerivedStateFromError(error) {
    return { failure: { error } };
  }

  /** @param {unknown} error @param {unknown} info */
  componentDidCatch(error, info) {
    this.props.onError?.(error, info);
  }

  render() {
    const { children, fallback, FallbackComponent = DefaultFallback } = /** @type {BoundaryProps} */ (this.props);
    if (!this.state.failure) return children;
    const resetErrorBoundary = () => this.setState({ failure: undefined });
    return fallback !== undefined
      ? fallback
      : createElement(FallbackComponent, { ...this.state.failure, resetErrorBoundary });
  }
}

/** @param {{ error: unknown, resetErrorBoundary: () => void }} props */
function DefaultFallback({ error, resetErrorBoundary }) {
  return createElement(
    "div",
    { role: "alert", style: { padding: "1rem", fontFamily: "system-ui, sans-serif" } },
    createElement("h2", null, "Something went wrong"),
    createElement("pre", { style: { whiteSpace: "pre-wrap" } }, String(error)),
    createElement("button", { onClick: resetErrorBoundary }, "Try again"),
  );
}

export const JacAwaiting = Suspense;
