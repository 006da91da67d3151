import { invalid } from '../problems';
import { linesOf } from '../store/values';

const MAX_DESCRIPTION_WIDTH = 250;

/** Only the editing functions ask for it: a PUT has always taken longer lines. */
export function checkDescriptionWidth(description: string): string {
  const wide = linesOf(description).findIndex((line) => line.length > MAX_DESCRIPTION_WIDTH);
  if (wide >= 0)
    throw invalid(`Line ${wide + 1} of the description has more than ${MAX_DESCRIPTION_WIDTH} characters`);
  return description.replace(/\r\n?/g, '\n');
}
