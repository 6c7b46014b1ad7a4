import type { Json, JsonObject } from './parse.js';

/** A pattern for more than this would take longer to compile than it saves. */
const MOST_KEYS = 1000;
const DEEPEST = 16;

/** The keys that have been seen in one place of some records, in the order in which they stand. */
export class Outline {
  element: Outline | undefined;
  members: { readonly key: string; readonly outline: Outline }[] | undefined;

  constructor(
    private readonly room = { keys: MOST_KEYS },
    private readonly depth = 0,
  ) {}

  add(json: Json): void {
    if (typeof json !== 'object' || json === null || this.depth >= DEEPEST) {
      return;
    }
    if (json.kind === 'array') {
      const element = (this.element ??= new Outline(this.room, this.depth + 1));
      json.items.forEach((item) => element.add(item));
    } else if (json.kind === 'object') {
      this.addMembers(json);
    }
  }

  /** A key that is new, or out of order, goes right after the one before it. */
  private addMembers(json: JsonObject): void {
    const members = (this.members ??= []);
    let next = 0;
    for (const [key, value] of json.members) {
      let at = members[next]?.key === key ? next : members.findIndex((each) => each.key === key);
      if (at < 0 && this.room.keys === 0) {
        return;
      }
      if (at < 0) {
        this.room.keys--;
        members.splice(next, 0, { key, outline: new Outline(this.room, this.depth + 1) });
        at = next;
      } else if (at < next) {
        members.splice(next - 1, 0, ...members.splice(at, 1));
        at = next - 1;
      }
      members[at].outline.add(value);
      next = at + 1;
    }
  }
}
