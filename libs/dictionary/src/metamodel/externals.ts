export interface ExternalType {
  code: string;
  word: string;
  alias?: string;
  /** What the original offers: G generate, I incorporate, C compare. */
  verbs: string;
  /** The vendor's system that it cannot do without. */
  needs?: string;
  /** Its SQL text can stand in for that system, where only reading is asked for. */
  readsAsSql?: true;
}

const table = (needs: string, verbs: string) => ({ verbs, needs, readsAsSql: true as const });

const EXTERNALS: Record<string, Omit<ExternalType, 'code'>> = {
  DD: { word: 'DDM', verbs: 'GIC' },
  AF: { word: 'FDT', verbs: 'GIC' },
  CR: { word: 'SQL-CREATE', verbs: 'GIC' },
  CO: { word: 'COBOL', verbs: 'GIC' },
  BA: { word: 'ASSEMBLER', alias: 'BAL', verbs: 'G' },
  CC: { word: 'LANG-C', verbs: 'G' },
  FO: { word: 'FORTRAN', verbs: 'G' },
  PL: { word: 'PLI', verbs: 'G' },
  T2: { word: 'TABLE', ...table('DB2', 'GIC') },
  BF: { word: 'ESD-TABLE', ...table('Adabas D', 'I') },
  JF: { word: 'INGRES-TABLE', ...table('Ingres', 'I') },
  XF: { word: 'INFORMIX-TABLE', ...table('Informix', 'I') },
  OF: { word: 'ORACLE-TABLE', ...table('Oracle', 'I') },
  YF: { word: 'SYBASE-TABLE', ...table('Sybase', 'I') },
  D2: { word: 'DB2-DATABASE', verbs: 'GIC', needs: 'DB2' },
  TS: { word: 'TABLESPACE', verbs: 'GIC', needs: 'DB2' },
  SG: { word: 'STORAGEGROUP', verbs: 'GIC', needs: 'DB2' },
  AT: { word: 'VISTATAB', verbs: 'GIC', needs: 'Adabas Vista' },
  AD: { word: 'ADABAS-DATABASE', verbs: 'IC', needs: 'Adabas' },
  EQ: { word: 'ESQ', verbs: 'IC', needs: 'Adabas SQL Server' },
  AC: { word: 'CMP', alias: 'WAN', verbs: 'G', needs: 'Adabas' },
  AI: { word: 'ADAINV', verbs: 'G', needs: 'Adabas' },
  AS: { word: 'SCR', verbs: 'G', needs: 'Adabas Security' },
  AV: { word: 'AVB', alias: 'ADAVSAM', verbs: 'G', needs: 'Adabas VSAM Bridge' },
  UD: { word: 'UDF', verbs: 'G', needs: 'IMS' },
  ND: { word: 'NDB', verbs: 'I', needs: 'IMS' },
  NS: { word: 'SECURITY', verbs: 'I', needs: 'Natural Security' },
  SU: { word: 'SUPER', verbs: 'I', needs: 'Super Natural' },
};

export const EXTERNAL_TYPES: Record<string, ExternalType> = Object.fromEntries(
  Object.entries(EXTERNALS).map(([code, entry]) => [code, { code, ...entry }]),
);

/** What a command can name in the place of a type, beside types and external types. */
export const OTHER_NOUNS: Record<string, string> = {
  OW: 'OWNER',
  ME: 'MEMBER',
  EN: 'ENTRY',
  LB: 'LIBRARY',
  RU: 'RULE',
};

export const LAYOUT_LANGUAGES = ['CO', 'BA', 'PL', 'FO', 'CC'];
