export { unit } from "maths";
