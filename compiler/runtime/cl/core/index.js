// "@jac/core": what compiled modules call.
//
// The built-in a.b is the export a_b. A parameter named xType, which comes last, is given the static
// type of the argument x. Names in camel case serve operators and statements.

export * from "./bytes.js";
export * from "./classes.js";
export * from "./compare.js";
export * from "./dict.js";
export * from "./dynamic.js";
export * from "./errors.js";
export * from "./float.js";
export * from "./format.js";
export * from "./graph.js";
export * from "./hash.js";
export * from "./host.js";
export * from "./int.js";
export * from "./iterate.js";
export * from "./letters.js";
export * from "./list.js";
export * from "./math.js";
export * from "./operate.js";
export * from "./random.js";
export * from "./repr.js";
export * from "./set.js";
export * from "./str.js";
export * from "./template.js";
export * from "./values.js";
