export { unit as legend } from "./units.js";
