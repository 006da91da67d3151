/** An ISO timestamp in UTC, or undefined for what is no date. A time without a zone counts as UTC. */
export function utcTimestamp(text: string | undefined): string | undefined {
  if (!text || !/^(?!0000)\d{4}-\d\d-\d\dT/.test(text)) return undefined;
  const time = new Date(/(?:Z|[+-]\d\d:\d\d)$/.test(text) ? text : `${text}Z`);
  if (Number.isNaN(time.getTime())) return undefined;
  // Date takes 30 February for a day in March.
  const day = text.slice(0, 10);
  return new Date(day).toISOString().startsWith(day) ? time.toISOString() : undefined;
}
