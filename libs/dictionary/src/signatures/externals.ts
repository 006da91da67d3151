import { generationKeywords, formatOf } from '../external/formats';
import { EXTERNAL_TYPES, type ExternalType } from '../metamodel/externals';
import { inArea, OUTLET_KEYWORDS, type Signature } from './signature';

const ofFile = inArea('maintenance', { subject: 'FI', positions: 'ID', reusesId: true });
const once = inArea('maintenance');
const SOURCE_KEYWORDS = ['TEXT', 'FROM-PATH', 'FROM-MEMBER', 'FROM-LIBRARY'];

/** What needs a vendor's system takes any parameters, and says so. */
export const VENDOR = 'VENDOR';
const needsSystem = (command: string) => inArea('session')(command, { does: VENDOR, subject: undefined });

/** The commands, other than those for external types, and the system that each needs. */
export const VENDOR_COMMANDS: Record<string, string> = {
  'REFRESH AF': 'Adabas',
  IMPLEMENT: 'Adabas or DB2',
  'IMPLEMENT FI': 'Adabas or DB2',
  NPRLOGON: 'Entire System Server',
  'SET CATALOG_USER': 'Adabas SQL Server',
  'SET SCHEMA_OWNER': 'Adabas SQL Server',
  'SPECIAL DEVICE': 'Adabas',
  'SPECIAL MASS': 'Natural Security',
  'SPECIAL NSC': 'Natural Security',
  'SPECIAL SECURITY': 'Adabas Online Services',
};

function ofExternalType({ code, verbs, needs, readsAsSql }: ExternalType): Signature[] {
  const options = generationKeywords(formatOf(code));
  const library = code === 'DD' ? ['LIBRARY'] : [];
  const forms: Record<string, Signature> = {
    GENERATE: ofFile(`GENERATE ${code}`, {
      does: 'GENERATE',
      positions: 'ID LIBRARY',
      keywords: [...options, ...OUTLET_KEYWORDS],
    }),
    INCORPORATE: ofFile(`INCORPORATE ${code}`, {
      does: 'INCORPORATE',
      positions: ['ID', ...library],
      keywords: [...SOURCE_KEYWORDS, 'REPLACE'],
      reusesId: false,
    }),
    COMPARE: ofFile(`COMPARE ${code}`, {
      does: 'COMPARE',
      positions: ['ID', ...library],
      keywords: [...SOURCE_KEYWORDS, ...options],
      reusesId: false,
    }),
  };
  const administration = [
    ...['DISPLAY', 'SELECT'].map((verb) =>
      ofFile(`${verb} ${code}`, { does: 'DISPLAY EXTERNAL', keywords: OUTLET_KEYWORDS, reusesId: false }),
    ),
    ofFile(`DISCONNECT ${code}`, { does: 'DISCONNECT' }),
    ofFile(`PURGE ${code}`, { does: 'PURGE EXTERNAL', positions: 'ID CONFIRM' }),
    ofFile(`RENAME ${code}`, { does: 'RENAME EXTERNAL', positions: 'ID NEW-ID' }),
  ];
  const offered = [...Object.values(forms).filter(({ verb }) => verbs.includes(verb[0]!)), ...administration];
  const works = ({ verb }: Signature) =>
    !needs || (readsAsSql && !['GENERATE', 'PURGE', 'RENAME'].includes(verb));
  return [
    ...offered.map((form) => (works(form) ? form : needsSystem(`${form.verb} ${code}`))),
    ...(code === 'T2' ? [needsSystem('REFRESH T2')] : []),
  ];
}

export const EXTERNAL_SIGNATURES: Signature[] = [
  ...Object.values(EXTERNAL_TYPES).flatMap(ofExternalType),
  ...Object.keys(VENDOR_COMMANDS).map(needsSystem),
  ...['DA', 'DC', 'FI', 'SC'].map((type) =>
    once(`ADMINISTRATE ${type}`, {
      does: 'ADMINISTRATE',
      positions: type === 'DA' || type === 'FI' ? 'ID MODIFIED' : 'ID',
    }),
  ),
  ...['PUNCH', 'WRITE'].map((verb) =>
    once(verb, { does: 'PUNCH', positions: 'MEMBER LIBRARY LANGUAGE', keywords: OUTLET_KEYWORDS }),
  ),
  inArea('session')('PREPROCESS', { positions: 'LANGUAGE MEMBER LIBRARY USER', keywords: SOURCE_KEYWORDS }),
];
