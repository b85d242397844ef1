export { default } from "maths";
