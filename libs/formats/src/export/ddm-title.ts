import { parseDdm } from '@stowage/natural';
import iconv from 'iconv-lite';
import { asBuffer } from '../bytes';
import { ebcdicPage, fromEbcdic, toEbcdic } from '../text/ebcdic';
import { encodeText, isWideEncoding } from '../text/encodings';
import { headLines } from '../text/source';

/** In UTF-8, the byte of NEL also ends `Å`. */
const TITLE = /(DB:\s*\d+\s+FILE:\s*\d+\s+-\s+)((?:\xC3[\x80-\x85]|[!-~\x86-\xFF]){1,64})( *)/i;

/** Puts `name` in a DDM's title line, and leaves every other byte as it is. */
export function withDdmName(bytes: Uint8Array, encoding: string, name: string): Uint8Array {
  const oldName = parseDdm(headLines(bytes, encoding))?.name;
  if (!oldName || oldName === name) return bytes;
  const page = ebcdicPage(encoding);
  if (page) return toEbcdic(retitled(fromEbcdic(bytes, page), page.carrier, oldName, name), page);
  return retitled(bytes, encoding, oldName, name);
}

function retitled(bytes: Uint8Array, encoding: string, oldName: string, name: string): Uint8Array {
  // Latin-1 carries the rest through even where the code page was guessed wrong.
  const carrier = isWideEncoding(encoding) ? encoding : 'latin1';
  const carried = (text: Uint8Array) => iconv.decode(asBuffer(text), carrier, { stripBOM: false });
  const text = carried(bytes).replace(TITLE, (_, start: string, _old: string, blanks: string) => {
    const gap = blanks && ' '.repeat(Math.max(1, oldName.length + blanks.length - name.length));
    return start + carried(encodeText(name, encoding)) + gap;
  });
  return iconv.encode(text, carrier, { addBOM: false });
}
