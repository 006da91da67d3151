import type { Right } from '../access';
import type { publicRoutes } from './all';

type Operations = (keyof typeof publicRoutes)[];

/**
 * The right that a route needs: in the library of its path, or in any if it has none.
 * A handler then checks targets and types, and leaves out what the caller may not read.
 */
const NEEDS = {
  read: [
    ...([
      'listLibraries',
      'getLibrary',
      'listObjects',
      'findObjects',
      'searchSources',
      'getXrefSetting',
    ] as const),
    ...(['getObject', 'getSource', 'readContents', 'copyObjects', 'renameObjects', 'getStructure'] as const),
    ...([
      'listReferences',
      'listDiagnostics',
      'listCalls',
      'listCallCounts',
      'listCallTrees',
      'listCallLevels',
    ] as const),
    ...([
      'listUses',
      'countUses',
      'listProgramSummaries',
      'listProgramReports',
      'verify',
      'getImpact',
    ] as const),
    ...([
      'listSets',
      'getSet',
      'createSets',
      'selectSet',
      'combineSets',
      'changeSet',
      'sendSet',
      'purgeSet',
    ] as const),
    ...([
      'getXrefProfile',
      'changeXrefProfile',
      'listDictionary',
      'getDictionaryObject',
      'listDocumented',
    ] as const),
    ...([
      'listMessages',
      'getMessage',
      'listMessageFiles',
      'findMessages',
      'lookUpMessage',
      'copyMessages',
    ] as const),
    ...([
      'renumberMessages',
      'exportTranslations',
      'exportErrFile',
      'listMissingTranslations',
      'runSyserr',
    ] as const),
    ...([
      'listHistory',
      'listCommands',
      'diff',
      'listEvents',
      'listSystemFiles',
      'getBufferPool',
      'runXref',
    ] as const),
    ...([
      'listWorkFiles',
      'getWorkFile',
      'removeWorkFile',
      'startTransfer',
      'listTransfers',
      'getTransfer',
    ] as const),
    ...([
      'getTransferReport',
      'cancelTransfer',
      'getLocalSystem',
      'findContents',
      'listWorkplans',
      'checkWorkplan',
    ] as const),
    ...(['putWorkFile', 'runSysobjh', 'runNatunld', 'runNatload', 'runSystrans', 'runInpl'] as const),
    ...(['runPredict', 'callPredict', 'getMetamodel', 'getHelp', 'getDrift'] as const),
    ...(['createSignInLink', 'listTargets'] as const),
    ...(['listPromotionPaths', 'listPromotions', 'getPromotion'] as const),
  ],
  edit: [
    'putObject',
    'saveObjects',
    'catalogObjects',
    'stowObjects',
    'uncatalogObjects',
    'catalogImpact',
    'addMessage',
    'putMessage',
    'writeMessages',
    'importTranslations',
  ],
  move: ['moveObjects', 'moveMessages'],
  delete: ['deleteObjects', 'deleteMessages'],
  import: ['startImport', 'startExchangeImport', 'getImport', 'getImportReport'],
  unload: ['getPeerReport', 'restartAtPeer'],
  undo: ['undo'],
  configure: ['putLibrary', 'putLibrarySecurity', 'putLibraryLock', 'purgeBufferPool'],
  promote: ['createPromotion', 'promote', 'rollBackPromotion'],
  approve: ['approvePromotion'],
  dictionary: [
    'documentLibrary',
    'putDictionaryObject',
    'purgeDictionaryObject',
    'scanPrograms',
    'removeScannedProgram',
  ],
  sysmain: ['runSysmain', 'runSelection'],
  mainuser: ['runMainuser'],
  admin: [
    ...([
      'getStatus',
      'resumeLibrary',
      'announceRestore',
      'listWebhooks',
      'putWebhook',
      'removeWebhook',
    ] as const),
    'putLocalSystem',
    'putSystemFile',
    'removeSystemFile',
    'listAccessProfiles',
    'putAccessProfile',
    'removeAccessProfile',
    'listTokens',
    'issueToken',
    'revokeToken',
    'putPromotionPath',
    'removePromotionPath',
  ],
} satisfies Partial<Record<Right, Operations>>;

type Listed = (typeof NEEDS)[keyof typeof NEEDS][number];
const listed = Object.fromEntries(
  Object.entries(NEEDS).flatMap(([right, operations]) => operations.map((operation) => [operation, right])),
) as Record<Listed, Right>;

/** The type makes a new route fail to compile until it is listed. */
export const RIGHT_OF: Record<keyof typeof publicRoutes, Right | null> = { ...listed, getCaller: null };
