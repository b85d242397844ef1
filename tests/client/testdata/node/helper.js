export const describe = (x) => `${typeof x} ${x.constructor.name} ${JSON.stringify(x)}`;
export const kinds = ({ box }) => box.map((size) => typeof size);
export const later = (x) => new Promise((resolve) => setTimeout(resolve, 1, x));
export const make_pair = () => [1, "one"];
export const grow = (dict) => (dict.more = 1);
export function fail(error) {
  throw error;
}
