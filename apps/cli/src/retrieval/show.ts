import { printable } from '@stowage/contracts';
import { namespaceIn, type NamespaceOptions } from '../support/arguments';
import { connect } from '../support/connect';
import { isJson, print } from '../support/output';

export async function showSource(
  library: string,
  name: string,
  options: NamespaceOptions & { cataloged?: boolean; asOf?: string },
): Promise<void> {
  const source = await connect().call('getSource', {
    params: { library, name },
    query: {
      asOf: options.asOf,
      namespace: namespaceIn(options),
      form: options.cataloged ? 'cataloged' : undefined,
    },
  });
  if (isJson()) return print(source, () => []);
  const content = source.text ?? Buffer.from(source.base64, 'base64');
  // Into a file or pipe it goes unchanged.
  process.stdout.write(
    process.stdout.isTTY ? printable(content.toString().replace(/\r\n?/g, '\n')) : content,
  );
}
