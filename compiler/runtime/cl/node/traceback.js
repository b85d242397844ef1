// Shows an error as Python does, with the frames that source maps place in the program's own files.

import { type_name } from "../core/classes.js";
import { text } from "../core/repr.js";

const FRAME = /^\s+at (?:async )?(?:new )?(?:(.*?) \()?jac:(.+):(\d+):\d+\)?$/gm;

/** @param {Error} error */
export function summary(error) {
  const message = text(error);
  return message === "" ? type_name(error) : `${type_name(error)}: ${message}`;
}

/** @param {Error} error */
export function traceback(error) {
  const frames = [...(error.stack ?? "").matchAll(FRAME)].filter(([, , file]) => !/^(<|%3C)/.test(file));
  const lines = frames.reverse().map(([, name, file, line]) => {
    const within = !name || /[<$]/.test(name) ? "" : `, in ${name}`;
    return `  File "${file}", line ${line}${within}\n`;
  });
  return `Traceback (most recent call last):\n${lines.join("")}${summary(error)}\n`;
}
