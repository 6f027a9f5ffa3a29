import type { Member } from '../meta/layout.js';
import type { TypeRules } from '../meta/type-rules.js';
import { detailsOfValue, EXTRA, type XmlDetails } from '../binding/details.js';
import type { XmlElement } from '../api/xml-object.js';
import type { Edge } from '../validate/edge.js';
import { arrange } from '../binding/arrange.js';
import { childrenOf } from '../binding/children.js';
import { Holder } from './holder.js';

/** What an open element is bound to. There is one target for each depth, like the validator's frames. */
export class Target extends Holder {
  /** A tree takes any attributes and children as they come. `off` is outside every record. */
  kind: 'off' | 'value' | 'object' | 'tree' = 'off';
  /** The type that gives the object its fields, or the value its kind. */
  shape!: TypeRules;
  details: XmlDetails | undefined = undefined;
  /** Where it goes in its parent. Absent where it goes to `extra`, or is a record of its own. */
  destination: Holder | undefined = undefined;
  member: Member | undefined = undefined;
  tag = '';
  /** Whether `xsi:nil` makes it `null`. */
  isNull = false;
  /** Whether its attributes are kept as text, because it has no fields for them. */
  isRaw = false;
  endsWithText = false;

  get ownDetails(): XmlDetails {
    return (this.details ??= {});
  }

  /** The object or round that takes a child. Undefined if that field is full. */
  place({ member, newRound }: Edge): Holder | undefined {
    const { parents } = member;
    // eslint-disable-next-line @typescript-eslint/no-this-alias -- it walks down from here
    let holder: Holder = this;
    for (let i = 0; i < parents.length; i++) {
      const list = parents[i]!;
      const round = holder.roundMember === list && i < newRound ? holder.round : undefined;
      this.reach(holder, list);
      holder =
        round && !(i === parents.length - 1 && this.isFull(round, member)) ? round : holder.beginRound(list);
    }
    if (member.rank <= holder.rank && this.isFull(holder, member)) return undefined;
    this.reach(holder, member);
    return holder;
  }

  attach(holder: Holder, member: Member, value: unknown): number {
    this.details?.order?.push(holder.rounds + member.name);
    this.endsWithText = false;
    return holder.add(member, value);
  }

  note(key: string, details: XmlDetails): void {
    (this.ownDetails.values ??= {})[key] = details;
  }

  addText(text: string, member: Member | undefined): void {
    const extra = this.details?.extra;
    if (member === undefined)
      this.addExtra(this.endsWithText ? `${extra!.pop() as string}${text}` : text, this.endsWithText); // It was text.
    else if (this.endsWithText) this.extend(text);
    else {
      this.reach(this, member);
      this.attach(this, member, text);
    }
    this.endsWithText = true;
  }

  addExtra(item: XmlElement | string, hasPlace = false): void {
    if (!hasPlace && this.kind !== 'value') this.keepOrder().push(EXTRA);
    (this.ownDetails.extra ??= []).push(item);
    this.endsWithText = false;
  }

  /** Forgets the order if the writer would come to the same one. */
  dropNeedlessOrder(details: XmlDetails): void {
    const { order } = details;
    const children = arrange(this.shape, childrenOf(this.object, this.layout, details), undefined);
    if (!children.every(({ field }, i) => field === order![i])) return;
    delete details.order;
    if (Object.keys(details).length === 0) this.details = undefined;
  }

  private isFull({ object, rounds }: Holder, { isList, name }: Member): boolean {
    return (
      !isList && (Object.hasOwn(object, name) || detailsOfValue(this.details, rounds + name) !== undefined)
    );
  }

  private reach(holder: Holder, { rank }: Member): void {
    if (rank >= holder.rank) holder.rank = rank;
    else this.keepOrder();
  }

  /** Until now the children came in the order of their fields, so that order can be taken from them. */
  keepOrder(): string[] {
    const details = this.ownDetails;
    return (details.order ??= childrenOf(this.object, this.layout, details).map(({ field }) => field));
  }
}
