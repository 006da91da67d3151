/**
 * A small application whose texts name its library. No two jobs then bring the same content,
 * so each has to get its own from the transfer service.
 */
const filesOf = (library) => ({
  'AREA.NSL': `DEFINE DATA LOCAL\n1 #HOME (A8) INIT <'${library}'>\nEND-DEFINE\n`,
  'SUB.NSN': `WRITE '${library}'\nEND\n`,
  'MAIN.NSP': `DEFINE DATA LOCAL USING AREA END-DEFINE\nCALLNAT 'SUB' '${library}'\nEND\n`,
  'N01APMSL.ERR': `${library}\n0001\n0001\n0001E Welcome to ${library}\n`,
});

/** That application, as `stowage import` uploads it. */
export function bundleOf(library) {
  const entries = Object.entries(filesOf(library)).map(
    ([name, text]) => `${JSON.stringify({ path: `${library}/${name}`, size: text.length })}\n${text}`,
  );
  return Buffer.from(`STOWAGE-BUNDLE 1\n${entries.join('')}END\n`);
}

/** A Transfer file of it, made from that of the library TEMPLATE. Records have columns, so a name has 8 characters. */
export const transferFileOf = (library, template) =>
  Buffer.from(template.toString('latin1').replaceAll('TEMPLATE', library), 'latin1');
