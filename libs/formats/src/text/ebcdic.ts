/** The Latin-1 code of each byte of code page 037. */
const PAGE_037 = [
  '000102039c09867f978d8e0b0c0d0e0f101112139d8508871819928f1c1d1e1f',
  '80818283840a171b88898a8b8c050607909116939495960498999a9b14159e1a',
  '20a0e2e4e0e1e3e5e7f1a22e3c282b7c26e9eaebe8edeeefecdf21242a293bac',
  '2d2fc2c4c0c1c3c5c7d1a62c255f3e3ff8c9cacbc8cdcecfcc603a2340273d22',
  'd8616263646566676869abbbf0fdfeb1b06a6b6c6d6e6f707172aabae6b8c6a4',
  'b57e737475767778797aa1bfd0dddeae5ea3a5b7a9a7b6bcbdbe5b5dafa8b4d7',
  '7b414243444546474849adf4f6f2f3f57d4a4b4c4d4e4f505152b9fbfcf9faff',
  '5cf7535455565758595ab2d4d6d2d3d530313233343536373839b3dbdcd9da9f',
].join('');

/** Where the others differ: each a byte, then its code in the page's carrier. */
const DIFFERENCES: Record<string, string> = {
  '037': '',
  '273': `437b 4ac4 4f21 597e 5adc 5f5e 635b 6af6 7ca7 a1df b0a2 b540 baac bb7c c0e4 cca6 d0fc dc7d e0d6
    ec5c fc5d`,
  '277': `477d 4a23 4f21 5aa4 5bc5 5f5e 6724 6af8 70a6 7bc6 7cd8 8040 9c7b 9e5b 9f5d a1fc b0a2 baac bb7c
    c0e6 d0e5 dc7e`,
  '278': `437b 477d 4aa7 4f21 5160 5aa4 5bc5 5f5e 6323 6724 6af6 715c 79e9 7bc4 7cd6 9f5d a1fc b0a2 b55b
    baac bb7c c0e4 cca6 d0e5 dc7e e0c9 ec40`,
  '280': `447b 485c 4ab0 4f21 515d 547d 587e 5ae9 5f5e 6af2 79f9 7ba3 7ca7 905b a1ec b0a2 b123 b540 baac
    bb7c c0e0 cda6 d0e8 dd60 e0e7`,
  '284': `49a6 4a5b 5a5d 6923 6af1 7bd1 a1a8 b0a2 ba5e bb21 bd7e`,
  '285': `4a24 5ba3 a1af b0a2 b15b ba5e bc7e`,
  '297': `4440 485c 4ab0 4f21 517b 547d 5aa7 5f5e 6af9 79b5 7ba3 7ce0 905b a060 a1a8 b0a2 b123 b55d baac
    bb7c bd7e c0e9 d0e8 dda6 e0e7`,
  '424': `41e0 42e1 43e2 44e3 45e4 46e5 47e6 49e8 54ec 58f0 59f1 62f2 63f3 64f4 65f5 66f6 67f7 68f8 69f9
    70a1 71fa 72bf 73c0 74a0 75c1 76c2 77c3 78df 80c4 8cc5 8dc6 8ec7 9ac8 9bc9 9cca 9ecb aacc abcd
    acce adcf aed0 bfaa cbd1 ccd2 cdd3 ced4 cfd5 dbd6 dcd7 ddd8 ded9 dfda e1ba ebdb ecdc eddd eede
    effb fbfc fcfd fdfe feff`,
  '500': `4a5b 4f21 5a5d 5f5e b0a2 baac bb7c`,
  '870': `44fe 47e8 49e6 4a5b 4f21 54f9 57b5 58e5 5a5d 5f5e 64bd 67c8 69c6 6a7c 70b7 74d9 77a5 78c5 80a2
    8ab6 8bf2 8ef8 8fba 9ab3 9bf1 9cb9 9eb2 a0b1 aaa6 abd2 aed8 afaa b0ff b1a1 b2bf b3de b4af b6be
    b8ae b9ac baa3 bbd1 bca9 cde0 dacc ddbb dfec eaef edc0 facf fdab`,
  '871': `4ade 4f21 5ac6 5fd6 79f0 7cd0 8c60 8e7b 9c7d 9e5d a1f6 ac40 ae5b b0a2 baac bb7c be5c c0fe cc7e
    d0e6 e0b4 ec5e`,
  '875': `41c1 42c2 43c3 44c4 45c5 46c6 47c7 48c8 49c9 4a5b 4f21 51ca 52cb 53cc 54cd 55ce 56cf 57d0 58d1
    59d3 5a5d 5f5e 62d4 63d5 64d6 65d7 66d8 67d9 68da 69db 6a7c 70a8 71b6 72b8 73b9 74a0 75ba 76bc
    77be 78bf 80b5 8ae1 8be2 8ce3 8de4 8ee5 8fe6 9ae7 9be8 9ce9 9dea 9eeb 9fec a0b4 aaed abee acef
    adf0 aef1 aff3 b0a3 b1dc b2dd b3de b4fa b5df b6fc b7fd b8fb b9fe baf2 bbf4 bcf5 bdf6 bef7 bff8
    cbf9 ccc0 cde0 cea1 cfaf dab1 dbbd dca4 ddb7 dea2 dfa6 e1a5 eba7 ecaa edae eeab efac fba9 fcd2
    fdff febb`,
  '1025': `42f2 43f3 44f1 45f4 46f5 47f6 48f7 49f8 4a5b 4f21 51f9 52fa 53fb 54fc 55fe 56ff 57ca 58f0 59a2
    5a5d 5f5e 62a3 63a1 64a4 65a5 66a6 67a7 68a8 69a9 6a7c 70aa 71ab 72ac 73ad 74ae 75af 76ee 77d0
    78d1 80e6 8ad4 8bd5 8ce4 8dd3 8ee5 8fd8 90d9 9ada 9bdb 9cdc 9ddd 9ede 9fdf a0ef aae0 abe1 ace2
    ade3 aed6 afd2 b0ec b1eb b2d7 b3e8 b4ed b5e9 b6e7 b7ea b8ce b9b0 bab1 bbc6 bcb4 bdb5 bec4 bfb3
    cac5 cbb8 ccb9 cdba cebb cfbc dabd dbbe dcbf ddcf dec0 dfc1 e1fd eac2 ebc3 ecb6 edb2 eecc efcb
    fab7 fbc8 fccd fdc9 fec7`,
  '1026': `487b 4ac7 4f21 5ad0 5bdd 5f5e 685b 6afe 79fd 7bd6 7cde 7fdc 8c7d 8d60 8ea6 a1f6 ac5d ad24 ae40
    b0a2 baac bb7c c0e7 cc7e d0f0 dc5c e0fc ec23 fc22`,
  '1047': '5f5e ad5b b0ac badd bba8 bd5d',
};
/** Hebrew, Central European, Greek, Cyrillic and Turkish. Latin-1 carries the rest. */
const CARRIERS: Record<string, string> = {
  '424': 'iso-8859-8',
  '870': 'iso-8859-2',
  '875': 'iso-8859-7',
  '1025': 'iso-8859-5',
  '1026': 'iso-8859-9',
};
/** 1140 to 1149 are these with the euro in place of the currency sign, which takes windows-1252 to carry. */
const WITH_EURO = ['037', '273', '277', '278', '280', '284', '285', '297', '500', '871'];
const FIRST_WITH_EURO = 1140;
const [CURRENCY_SIGN, EURO, CONTROL_OF_THAT_CODE] = [0xa4, 0x80, 0x20];

export interface EbcdicPage {
  name: string;
  /** The ASCII code page that holds the same characters. */
  carrier: string;
  toCarrier: Uint8Array;
}

const pages = new Map<string, EbcdicPage>();

/** Takes names such as `IBM01140`, `cp273` or `037`. */
export function ebcdicPage(name: string | undefined): EbcdicPage | undefined {
  const digits = /^(?:IBM|CP|EBCDIC)?[-_]?0*(\d{2,4})$/i.exec(name ?? '')?.[1]?.padStart(3, '0') ?? '';
  const base = WITH_EURO[Number(digits) - FIRST_WITH_EURO] ?? digits;
  if (!(base in DIFFERENCES)) return undefined;
  if (!pages.has(digits)) pages.set(digits, buildPage(digits, base));
  return pages.get(digits);
}

function buildPage(digits: string, base: string): EbcdicPage {
  const toCarrier = Buffer.from(PAGE_037, 'hex');
  for (const pair of DIFFERENCES[base]!.match(/\w{4}/g) ?? []) {
    const [byte, code] = Buffer.from(pair, 'hex');
    toCarrier[byte!] = code!;
  }
  if (base === digits) return { name: `IBM${digits}`, carrier: CARRIERS[base] ?? 'iso-8859-1', toCarrier };
  toCarrier[toCarrier.indexOf(CURRENCY_SIGN)] = EURO;
  toCarrier[CONTROL_OF_THAT_CODE] = CURRENCY_SIGN;
  return { name: `IBM0${digits}`, carrier: 'windows-1252', toCarrier };
}

export const DEFAULT_EBCDIC = ebcdicPage('037')!;

export function fromEbcdic(bytes: Uint8Array, { toCarrier }: EbcdicPage): Buffer {
  return translate(bytes, toCarrier);
}

export function toEbcdic(bytes: Uint8Array, { toCarrier }: EbcdicPage): Buffer {
  const inverse = new Uint8Array(toCarrier.length);
  toCarrier.forEach((code, byte) => (inverse[code] = byte));
  return translate(bytes, inverse);
}

/** False for a character that the carrier has and the page lacks. */
export function fitsPage(bytes: Uint8Array, { carrier }: EbcdicPage): boolean {
  return !bytes.some(
    (code) => (code > EURO && code < 0xa0) || (code === CURRENCY_SIGN && carrier === 'windows-1252'),
  );
}

function translate(bytes: Uint8Array, table: Uint8Array): Buffer {
  const translated = Buffer.allocUnsafe(bytes.length);
  for (let at = 0; at < bytes.length; at++) translated[at] = table[bytes[at]!]!;
  return translated;
}
