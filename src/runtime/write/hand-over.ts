// Brings the validator and the writer to where they would be, had they written what the writing loop has.
import { arrangedChildren } from '../binding/arrange.js';
import { Child } from '../binding/child.js';
import type { FieldValues } from '../binding/details.js';
import { Progress } from '../content/progress.js';
import { checkAttributes } from '../validate/attributes.js';
import { ValidationFrame } from '../validate/frame.js';
import { qualifiedName } from '../xml/events.js';
import type { Level } from './level.js';
import type { Writer, WritingFrame } from './writer.js';

/** Gives the validator a frame for the level and for those around it, and has it number their children. */
export function catchUp(writer: Writer, level: Level): ValidationFrame {
  const frame = (level.frame ??= openFrame(writer, level));
  const child = (frame.child ??= new ValidationFrame(frame));
  for (let i = 0; i < level.unnumberedCount; i++) {
    const transition = level.unnumbered[i]!;
    child.local = transition.local;
    child.follow(transition);
  }
  level.unnumberedCount = 0;
  return frame;
}

function openFrame(writer: Writer, level: Level): ValidationFrame {
  const { validator } = writer;
  const { tag } = writer.tags;
  const { transition, slot, element, type } = level.step;
  const frame = (validator.frame = catchUp(writer, level.outer).child!);
  tag.prefix = level.prefix;
  tag.local = transition.local;
  tag.namespace = level.namespace;
  tag.value = level.value;
  tag.holder = new Child(transition.field, level.occurrencePath, level.index, slot, level.value);
  frame.begin(tag, level.ordinal);
  frame.element = element;
  frame.govern(type);
  if (frame.progress !== undefined) frame.progress = level.progress;
  validator.wantsWhitespace = frame.content !== 'elements';
  return frame;
}

/** Lets the validator see the attributes that are in the writer's tag, and the text. The loop goes on after that. */
export function showElement(writer: Writer, level: Level, text: string): void {
  const { validator } = writer;
  const { tag } = writer.tags;
  const frame = catchUp(writer, level);
  frame.text = text;
  validator.observers.open(frame, tag);
  checkAttributes(validator, frame, tag);
}

/** The frame from which the general path goes on with the children that were not begun. */
export function handOver(writer: Writer, level: Level, ownMargin: string, issueCount: number): WritingFrame {
  const { step, prefix, namespace, margin, begun: next } = level;
  const object = level.value as FieldValues; // Only an object has children.
  const children = arrangedChildren(object, step.type, object.$xml);
  const lastInGroup = children.slice(0, next).findLast((child) => child.slot && child.occurrencePath !== '');
  const occurrencePath = lastInGroup?.occurrencePath ?? '';
  const endTag = `${ownMargin}</${qualifiedName(prefix, step.element.local)}>`;
  catchUp(writer, level);
  // The frame keeps its progress, while the level serves other elements.
  level.progress = new Progress(step.start);
  return { children, next, object, namespace, prefix, endTag, margin, occurrencePath, issueCount };
}
