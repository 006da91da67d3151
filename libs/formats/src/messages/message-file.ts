import { decodeText } from '../text/read-text';
import { readErrFile } from './err-file';
import type { MessageText } from './message-text';
import { msgFileTexts, readMsgFile } from './msg-file';

export function readMessageFile(bytes: Uint8Array, binary: boolean, encoding: string): MessageText[] {
  return binary ? readMsgFile(bytes, encoding) : readErrFile(decodeText(bytes, encoding));
}

/** The part of a message file that is text, and so can show an encoding. */
export function messageFileText(bytes: Uint8Array, binary: boolean): Uint8Array {
  return binary ? Buffer.concat(msgFileTexts(bytes).map(({ text }) => text)) : bytes;
}

export function sameMessages(left: readonly MessageText[], right: readonly MessageText[]): boolean {
  const byNumber = new Map(right.map((message) => [message.number, message]));
  const hasTwin = ({ number, short, long }: MessageText) => {
    const other = byNumber.get(number);
    return other?.short === short && (other.long ?? '') === (long ?? '');
  };
  return left.length === right.length && left.every(hasTwin);
}
