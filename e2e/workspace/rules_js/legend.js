export { default as legend } from "./units.js";
