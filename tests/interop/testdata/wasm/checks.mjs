// Runs in Node and in a browser.
import load, { JacError } from "./game.mjs";

function same(got, want) {
  const show = (x) => JSON.stringify(x, (_, part) => (typeof part === "bigint" ? `${part}n` : part));
  if (show(got) !== show(want)) throw new Error(`got ${show(got)}, want ${show(want)}`);
}

async function thrown(run) {
  try {
    await run();
  } catch (error) {
    return error;
  }
  throw new Error(`nothing was thrown by ${run}`);
}

export default async function check() {
  same((await thrown(load)).message, "the library needs these imports: draw, player_name");
  const drawn = [];
  const failure = new Error("no such player");
  let printed = "";
  const game = await load({
    stdout: (text) => (printed += text),
    imports: {
      draw: (...args) => (drawn.push(args), 4e9),
      player_name(id) {
        if (id < 0) throw id === -1 ? new TypeError("negative") : failure;
        return id ? "Zoë" : null;
      },
    },
  });
  same([game.frame(-3), drawn, printed], [4e9, [["héllo", -3, 0.5, true]], "frame -3\n"]);
  same([game.greet(1), game.greet(0), game.greet(-1)], ["hi Zoë", "hi None", "caught negative"]);
  same((await thrown(() => game.greet(-2))) === failure, true);

  game.level += 1;
  const scores = [game.new_score(), game.new_score(1)];
  same([game.total(scores), game.total([]), String(scores[1]), game.Suit.SPADES], [66, 0, "Score(points=6)", 2]);
  scores[0].dispose();
  same((await thrown(() => game.total(scores))).name, "TypeError");

  const overflow = await thrown(() => game.pow(2, 64));
  same([overflow instanceof JacError, overflow.name, game.pow(2n, 10)], [true, "OverflowError", 1024]);
  same((await thrown(() => game.pow(3, 39))).name, "RangeError");
  same((await thrown(() => game.pow(1.5, 1))).name, "TypeError");

  const before = game.memory.buffer.byteLength;
  const [long, short] = game.repeat("é\0😀", 4e6);
  same([long.length, short, game.memory.buffer.byteLength > before], [16e6, "é\0😀", true]);

  await thrown(() => game.depth(0));
  same((await thrown(() => game.pow(1, 1))).message, "the library stopped after a fault; load it again");
  return "all is well";
}
