import { CodePageEvidence } from '../text/code-page-evidence';
import { ebcdicPage } from '../text/ebcdic';
import { requireEncoding } from '../text/encodings';
import { detectEncoding, type TextEncoding } from '../text/sniff';

/** A library's guessed code page, and the path after which no file had a say in it. */
export interface Guess {
  library: string;
  encoding: string;
  settledAt?: string;
}

/** One file says little about its code page, so the guess is made per library, swayed by the whole import. */
export class CodePages {
  private readonly given: string | undefined;
  private readonly overall = new CodePageEvidence();
  private readonly evidence = new Map<string, CodePageEvidence>();
  private readonly guesses = new Map<string, string>();
  private readonly settledAt = new Map<string, string>();
  private readonly pending = new Map<string, () => TextEncoding>();
  private overallGuess: string | undefined;

  /** `earlier` holds the guesses of a whole tree, of which some files are read again. */
  constructor(given: string | undefined, earlier: readonly Guess[] = []) {
    for (const { library, encoding } of earlier) this.guesses.set(library, encoding);
    this.given = given === undefined ? undefined : requireEncoding(given);
  }

  /** The page in which to read a work file that is in EBCDIC. */
  get givenEbcdic(): string | undefined {
    return ebcdicPage(this.given)?.name;
  }

  /** Refuses what is not text. Call a function that it gives only after every text of the import was examined. */
  examine(
    { library, path }: { library: string; path: string },
    text: Uint8Array,
    declared?: string,
  ): TextEncoding | (() => TextEncoding) {
    const found = detectEncoding(text, this.given ?? declared);
    if (found) return found;
    const evidence = this.evidence.get(library) ?? new CodePageEvidence();
    this.evidence.set(library, evidence.add(text));
    this.overall.add(text);
    if (evidence.isFull && this.overall.isFull && !this.settledAt.has(library))
      this.settledAt.set(library, path);
    return this.pending.get(library) ?? this.pendingGuess(library, evidence);
  }

  /** One for all files of a library, of which there can be very many. */
  private pendingGuess(library: string, evidence: CodePageEvidence): () => TextEncoding {
    const pending = () => ({ encoding: this.guess(library, evidence), guessed: true });
    this.pending.set(library, pending);
    return pending;
  }

  allGuesses(): Guess[] {
    return [...this.evidence].map(([library, evidence]) => ({
      library,
      encoding: this.guess(library, evidence),
      ...(this.settledAt.has(library) && { settledAt: this.settledAt.get(library) }),
    }));
  }

  private guess(library: string, evidence: CodePageEvidence): string {
    this.overallGuess ??= this.overall.guess();
    const guess = this.guesses.get(library) ?? evidence.guess(this.overallGuess);
    this.guesses.set(library, guess);
    return guess;
  }
}
