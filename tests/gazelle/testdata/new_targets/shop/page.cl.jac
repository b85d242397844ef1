import math;
import from typing { Any }
import "./look/page.css";
import from "color-convert" { keyword }
import from "@jac/runtime" { Link }
import from "@jacquard/loom/warp" { weave }
import from react { useId }
import from shop.money { tax }
def:pub app() -> JsxElement { return <p id={useId()}>{tax.symbol()} {keyword.hex("red")}</p>; }
