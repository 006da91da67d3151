import type { AttributeModel, Attributes, DictionaryObject, Parameters, TypeModel } from '@stowage/contracts';
import { isOffered, keywordOf } from '@stowage/dictionary';
import { useState } from 'react';
import { Choice, Field, TextArea, type Values } from '../parts/forms';

const labelOf = (name: string) => name[0]!.toUpperCase() + name.slice(1).replaceAll('-', ' ');

/** The values that the fields of an object's form start with. */
export const valuesIn = (object?: DictionaryObject): Parameters => ({
  ...Object.fromEntries(
    Object.entries(object?.attributes ?? {}).map(([name, value]) => [keywordOf(name), String(value)]),
  ),
  ABSTRACT: object?.abstract.join('\n') ?? '',
  DESCRIPTION: object?.description ?? '',
  KEYWORDS: object?.keywords?.join(' ') ?? '',
  OWNERS: object?.owners?.join(' ') ?? '',
});

/** Of a form's values, those that differ. An emptied field removes its value. */
export const changedValues = (values: Values, before: Parameters): Parameters =>
  Object.fromEntries(
    Object.entries(values).flatMap(([keyword, value = '']) =>
      value.replaceAll('\r\n', '\n') === (before[keyword] ?? '') ? [] : [[keyword, value]],
    ),
  );

/** Only the groups that fit the values so far are offered. */
export function AttributeFields({
  type,
  object,
  fits,
}: {
  type: TypeModel;
  object?: DictionaryObject;
  fits: (model: AttributeModel) => boolean;
}) {
  const [attributes, setAttributes] = useState<Attributes>(object?.attributes ?? {});
  const shown = Object.entries(type.attributes).filter(
    ([name, model]) =>
      fits(model) && !model.isInternal && (isOffered(model, attributes) || object?.attributes[name]),
  );
  return shown.map(([name, { kind, values, required }]) => {
    const field = {
      label: labelOf(name),
      name: keywordOf(name),
      defaultValue: object?.attributes[name],
      required: required && !object,
      onChange: ({ target }: { target: { value: string } }) =>
        setAttributes({ ...attributes, [name]: target.value.toUpperCase() }),
    };
    if (values)
      return (
        <Choice key={name} {...field} options={['', ...values].map((value) => [value, value || 'none'])} />
      );
    return kind === 'text' || kind === 'list' ? (
      <TextArea key={name} {...field} rows={3} />
    ) : (
      <Field key={name} {...field} size={kind === 'number' ? 6 : 14} />
    );
  });
}

export function ContentFields({
  type,
  object,
  skeleton,
}: {
  type: TypeModel;
  object?: DictionaryObject;
  skeleton?: string;
}) {
  const values = valuesIn(object);
  return (
    <>
      <TextArea label="Abstract" name="ABSTRACT" rows={3} defaultValue={values.ABSTRACT} />
      <TextArea label="Description" name="DESCRIPTION" defaultValue={values.DESCRIPTION || skeleton} />
      <Field label="Keywords" name="KEYWORDS" size={30} defaultValue={values.KEYWORDS} />
      {type.code !== 'KY' && <Field label="Owners" name="OWNERS" size={30} defaultValue={values.OWNERS} />}
    </>
  );
}
