import { asBuffer, startsWith } from '../bytes';
import { FormatError } from '../format-error';
import { decodeCharacters, splitLines } from '../text/encodings';
import { isInUse, messageText, type MessageText } from './message-text';

/** `width` is the size of the first and last number, and of a text's length. */
const NEWER_LAYOUT = { rangeAt: 36, width: 4, slotBytes: 24 };
const OLDER_LAYOUT = { rangeAt: 12, width: 2, slotBytes: 18 };
const MAX_NUMBER = 9999;

/** The undecoded texts of a binary message file, which has a slot for each number of its range. */
export function msgFileTexts(bytes: Uint8Array): { number: number; text: Uint8Array }[] {
  const buffer = asBuffer(bytes);
  const { rangeAt, width, slotBytes } = startsWith(bytes, '6210') ? NEWER_LAYOUT : OLDER_LAYOUT;
  const slotsAt = rangeAt + 2 * width;
  if (buffer.length < slotsAt) throw new FormatError('is too short for a binary message file');
  const [first, last] = [buffer.readUIntLE(rangeAt, width), buffer.readUIntLE(rangeAt + width, width)];
  if (first > last || last > MAX_NUMBER) {
    throw new FormatError(`is not a binary message file: it claims the numbers ${first} to ${last}`);
  }
  const textsAt = slotsAt + (last - first + 1) * slotBytes;
  if (textsAt > buffer.length) throw new FormatError('is cut off in its table of messages');

  const texts = [];
  // Counting what is left also refuses slots that overlap to multiply the file's size.
  let unclaimed = buffer.length - textsAt;
  for (let number = first, slot = slotsAt; number <= last; number++, slot += slotBytes) {
    const [offset, length] = [buffer.readUInt32LE(slot), buffer.readUIntLE(slot + 4, width)];
    if (offset === 0 || length === 0) continue;
    unclaimed -= length;
    if (offset < textsAt || offset + length > buffer.length || unclaimed < 0) {
      throw new FormatError(`is cut off or damaged at message ${number}`);
    }
    const text = buffer.subarray(offset, offset + length);
    texts.push({ number, text: text.includes(0) ? text.subarray(0, text.indexOf(0)) : text });
  }
  return texts;
}

export function readMsgFile(bytes: Uint8Array, encoding: string): MessageText[] {
  return msgFileTexts(bytes)
    .map(({ number, text }) => {
      const [short = '', ...longLines] = splitLines(decodeCharacters(text, encoding));
      return messageText(number, short, longLines);
    })
    .filter(isInUse);
}
