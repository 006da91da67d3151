import { CodePageEvidence } from '../text/code-page-evidence';
import { ebcdicPage } from '../text/ebcdic';
import { requireEncoding } from '../text/encodings';
import { detectEncoding, type TextEncoding } from '../text/sniff';

/** One file says little about its code page, so the guess is made per library, swayed by the whole import. */
export class CodePages {
  private readonly given: string | undefined;
  private readonly overall = new CodePageEvidence();
  private readonly evidence = new Map<string, CodePageEvidence>();
  private readonly guesses = new Map<string, string>();
  private overallGuess: string | undefined;

  constructor(given: string | undefined) {
    this.given = given === undefined ? undefined : requireEncoding(given);
  }

  /** The page in which to read a work file that is in EBCDIC. */
  get givenEbcdic(): string | undefined {
    return ebcdicPage(this.given)?.name;
  }

  /** Refuses what is not text. Call the result only after every text of the import was examined. */
  examine(library: string, text: Uint8Array, declared?: string): () => TextEncoding {
    const found = detectEncoding(text, this.given ?? declared);
    if (found) return () => found;
    const evidence = this.evidence.get(library) ?? new CodePageEvidence();
    this.evidence.set(library, evidence.add(text));
    this.overall.add(text);
    return () => ({ encoding: this.guess(library, evidence), guessed: true });
  }

  private guess(library: string, evidence: CodePageEvidence): string {
    this.overallGuess ??= this.overall.guess();
    const guess = this.guesses.get(library) ?? evidence.guess(this.overallGuess);
    this.guesses.set(library, guess);
    return guess;
  }
}
