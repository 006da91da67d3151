const LOWER_BOUNDS = ['minimum', 'exclusiveMinimum', 'minLength', 'minItems'];
const UPPER_BOUNDS = ['maximum', 'exclusiveMaximum', 'maxLength', 'maxItems'];

const alternativesOf = (schema) => schema.anyOf ?? schema.oneOf;
const valuesOf = (schema) => schema.enum ?? ('const' in schema ? [schema.const] : undefined);

/**
 * What a program written against `before` could trip over. An input has to accept all that it did. An output
 * may promise no less, though it may gain fields and enumerated values.
 */
export function schemaBreaks(before, after, side, path) {
  const [narrow, wide] = side === 'input' ? [before, after] : [after, before];
  const compare = (old, now, step) => schemaBreaks(old, now, side, `${path}${step}`);
  if (alternativesOf(narrow) || alternativesOf(wide)) {
    return (alternativesOf(narrow) ?? [narrow]).flatMap((one) => {
      const tries = (alternativesOf(wide) ?? [wide]).map((other) =>
        side === 'input' ? compare(one, other, '') : compare(other, one, ''),
      );
      return tries.sort((first, second) => first.length - second.length)[0];
    });
  }
  const faults = [];
  if (
    wide.type &&
    String(wide.type) !== String(narrow.type) &&
    !(wide.type === 'number' && narrow.type === 'integer')
  )
    faults.push('has another type');
  // A caller has to expect new values, so a list of them may also give way to a plain string.
  const mayGrow = side === 'output' && wide.enum && (narrow.enum || narrow.type === 'string');
  if (valuesOf(wide) && !mayGrow && !valuesOf(narrow)?.every((value) => valuesOf(wide).includes(value)))
    faults.push('has other values');
  for (const key of LOWER_BOUNDS)
    if (key in wide && !(narrow[key] >= wide[key])) faults.push(`has another ${key}`);
  for (const key of UPPER_BOUNDS)
    if (key in wide && !(narrow[key] <= wide[key])) faults.push(`has another ${key}`);
  for (const key of ['pattern', 'format', '$ref'])
    if (key in wide && narrow[key] !== wide[key]) faults.push(`has another ${key}`);
  if (side === 'input' && JSON.stringify(before.default) !== JSON.stringify(after.default))
    faults.push('has another default');
  if (wide.additionalProperties === false && narrow.additionalProperties !== false)
    faults.push('refuses unknown fields');
  for (const name of wide.required ?? [])
    if (!narrow.required?.includes(name))
      faults.push(side === 'input' ? `now needs ${name}` : `may lack ${name}`);

  const nested = [
    ...Object.entries(before.properties ?? {}).flatMap(([name, old]) =>
      after.properties?.[name]
        ? compare(old, after.properties[name], `.${name}`)
        : `${path} has lost ${name}`,
    ),
    ...['items', 'additionalProperties', 'propertyNames'].flatMap((key) =>
      before[key] || after[key] ? compare(before[key] || {}, after[key] || {}, '[]') : [],
    ),
    ...['prefixItems', 'allOf'].flatMap((key) =>
      (before[key] ?? []).flatMap((old, index) => compare(old, after[key]?.[index] ?? {}, `[${index}]`)),
    ),
  ];
  return [...faults.map((fault) => `${path} ${fault}`), ...nested];
}

function inputOf({ parameters, requestBody }) {
  const fields = [
    ...parameters.map((each) => [`${each.in}.${each.name}`, each.schema, each.required]),
    ...Object.entries(requestBody?.content ?? {}).map(([type, { schema }]) => [type, schema, true]),
  ];
  return {
    properties: Object.fromEntries(fields),
    required: fields.filter(([, , isNeeded]) => isNeeded).map(([name]) => name),
  };
}

function outputOf({ responses, operationId }) {
  const replies = Object.entries(responses).flatMap(([status, { content }]) =>
    Object.entries(content).map(([type, { schema }]) => [`${status} ${type}`, schema]),
  );
  return { properties: { ...Object.fromEntries(replies), operationId: { const: operationId } } };
}

export function openApiBreaks(before, after) {
  const ofRoutes = Object.entries(before.paths).flatMap(([path, operations]) =>
    Object.entries(operations).flatMap(([method, old]) => {
      const [now, name] = [after.paths[path]?.[method], `${method.toUpperCase()} ${path}`];
      if (!now) return `${name} is gone`;
      return [
        ...schemaBreaks(inputOf(old), inputOf(now), 'input', `${name} request`),
        ...schemaBreaks(outputOf(old), outputOf(now), 'output', `${name} reply`),
      ];
    }),
  );
  return [
    ...ofRoutes,
    ...schemaBreaks(
      { properties: before.components.schemas },
      { properties: after.components.schemas },
      'output',
      'components',
    ),
  ];
}

export function asyncApiBreaks(before, after) {
  const eventsOf = ({ channels, components }) => ({
    properties: Object.fromEntries(
      Object.values(channels).flatMap(({ address, messages }) =>
        Object.keys(messages).map((type) => [`${address} ${type}`, components.messages[type].payload]),
      ),
    ),
  });
  return schemaBreaks(eventsOf(before), eventsOf(after), 'output', 'events');
}
