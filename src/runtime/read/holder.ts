import type { Layout, Member } from '../meta/layout.js';
import type { Fields } from '../binding/details.js';

/** An array that has grown keeps spare room, which for short lists is most of their size. */
const TRIMMED_LENGTH = 32;

/** An object or a round whose fields are being filled. */
export class Holder {
  object!: Fields;
  layout!: Layout;
  /** The rounds that lead to it, such as `items.0.`. */
  rounds = '';
  /** The highest rank that has a child. */
  rank = -1;
  /** The last round that was begun in it, and the list that has that round. */
  round: Holder | undefined = undefined;
  roundMember: Member | undefined = undefined;
  /** How many of the layout's lists exist. They are made in order, so that objects share few shapes. */
  private madeLists = 0;
  private list: unknown[] | undefined = undefined;
  private listMember: Member | undefined = undefined;

  begin(object: Fields, layout: Layout): void {
    this.object = object;
    this.layout = layout;
    this.rank = -1;
    this.madeLists = 0;
    this.round = this.roundMember = this.list = this.listMember = undefined;
  }

  /** Returns the value's index in its list, or -1. */
  add(member: Member, value: unknown): number {
    if (member === this.listMember) return this.list!.push(value) - 1;
    const isNew = this.makeLists(member.rank);
    if (!member.isList) {
      this.object[member.name] = value;
      return -1;
    }
    this.trim();
    this.listMember = member;
    if (isNew) {
      this.object[member.name] = this.list = [value];
      this.madeLists++;
      return 0;
    }
    this.list = this.object[member.name] as unknown[]; // Made by `makeLists` or just above.
    return this.list.push(value) - 1;
  }

  /** Adds to the text that was added last. */
  extend(text: string): void {
    this.list!.push(`${this.list!.pop() as string}${text}`); // The caller knows that it was text.
  }

  beginRound(member: Member): Holder {
    this.round?.finish();
    const round = (this.round = new Holder());
    this.roundMember = member;
    round.begin({}, member.round!);
    round.rounds = `${this.rounds}${member.name}.${this.add(member, round.object)}.`;
    return round;
  }

  finish(): void {
    this.round?.finish();
    this.trim();
    this.makeLists(Infinity);
  }

  /** Makes the lists that come before `rank`, and returns whether the next one has that rank. */
  private makeLists(rank: number): boolean {
    const { lists } = this.layout;
    for (; this.madeLists < lists.length; this.madeLists++) {
      const list = lists[this.madeLists]!;
      if (list.rank >= rank) return list.rank === rank;
      this.object[list.name] = [];
    }
    return false;
  }

  private trim(): void {
    const { list } = this;
    if (list !== undefined && list.length > 1 && list.length < TRIMMED_LENGTH)
      this.object[this.listMember!.name] = list.slice();
  }
}
