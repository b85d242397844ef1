import { stars } from "./stars";

export function Badge({ count }: { count: number }) {
  return <i id="badge">{stars(count)}</i>;
}
