import from "@scope/kit" { x }
import from "./legend.js" { legend }
