export { default as shade } from "color-name";
