/** Where a repository is fetched from. */
export interface Address {
  /** Without a user or password. */
  name: string;
  /** For git. Only a login name of ssh is left in it. */
  url: string;
  credentials?: Credentials;
}

export interface Credentials {
  /** They are given to this server alone, wherever it redirects. */
  origin: string;
  username: string;
  password?: string;
}

const URL_FORM = /^([a-z][\w+.-]*):\/\/(?:([^/]*)@)?(.*)$/is;
const SSH_FORM = /^(?:[\w.][\w.-]*@)?(?:\w[\w.-]+|\[[\w:.]+\]):(?!:)/;
const SCHEMES = ['https', 'http', 'ssh', 'git', 'file'];

/** The address is never quoted, as a faulty one may hide a password anywhere. */
const faulty = (why: string) => new Error(`The address of the repository is not valid: ${why}`);

/** Undefined if the text is a path. */
export function parseAddress(text: string, env = process.env): Address | undefined {
  const [, given, userinfo = '', rest = ''] = URL_FORM.exec(text) ?? [];
  if (given === undefined) {
    if (text.includes('://') || /^[^/@]*:[^/]*@/.test(text))
      throw faulty('expected https://host/path, ssh://user@host/path or user@host:path');
    const name = text.replace(/\/+$/, '');
    return SSH_FORM.test(text) ? { name, url: name } : undefined;
  }
  const scheme = given.toLowerCase();
  if (!SCHEMES.includes(scheme)) throw faulty(`it must begin with one of ${SCHEMES.join(', ')}`);
  const name = `${scheme}://${rest.replace(/\/+$/, '')}`;
  const mayHidePassword = scheme !== 'file' && /[?#]|^[^/]*:.*@/.test(rest);
  if (!URL.canParse(name) || mayHidePassword || /^-|\p{Cc}/u.test(rest))
    throw faulty('expected a host and a path. In a password, write / ? # as %2F %3F %23');

  const [user = '', ...more] = userinfo.split(':');
  if (!scheme.startsWith('http')) {
    if (more.length > 0) throw faulty(`${scheme} takes no password in the address`);
    return { name, url: user ? name.replace('://', () => `://${user}@`) : name };
  }
  const username = decoded(user) || env.STOWAGE_GIT_USERNAME?.trim();
  // A secret that was made from a file often ends in a line break.
  const password = decoded(more.join(':')) || env.STOWAGE_GIT_PASSWORD?.replace(/\r?\n$/, '') || undefined;
  if (!username && !password) return { name, url: name };
  if (/\p{Cc}/u.test(`${username}${password}`))
    throw new Error('The user and password for git must each be one line');
  // Servers that take a token ask for some user, and ignore which.
  const credentials = { origin: new URL(name).origin, username: username || 'git', password };
  return { name, url: name, credentials };
}

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

const HELPER =
  '!f() { test "$1" = get && printf "username=%s\\npassword=%s\\n" "$STOWAGE_GIT_USERNAME" "$STOWAGE_GIT_PASSWORD"; }; f';

/** Hands credentials to git through its environment, so that they are in no argument and no file. */
export function credentialEnvironment({ origin, username, password }: Credentials): NodeJS.ProcessEnv {
  const settings = [
    // An empty helper turns off the user's own, which would store the password.
    password === undefined ? [`credential.${origin}.username`, username] : ['credential.helper', ''],
    [`credential.${origin}.helper`, HELPER],
  ];
  const first = Number(process.env.GIT_CONFIG_COUNT) || 0;
  const env: NodeJS.ProcessEnv = {
    STOWAGE_GIT_USERNAME: username,
    STOWAGE_GIT_PASSWORD: password ?? '',
    GIT_CONFIG_COUNT: String(first + settings.length),
  };
  for (const [index, [key, value]] of settings.entries()) {
    env[`GIT_CONFIG_KEY_${first + index}`] = key;
    env[`GIT_CONFIG_VALUE_${first + index}`] = value;
  }
  return env;
}

/** A server may repeat them in its answer. Without a password, the user may be a token. */
export function withoutCredentials(text: string, credentials?: Credentials): string {
  const secret = credentials?.password ?? credentials?.username;
  const plain = text.replace(/(:\/\/)[^/\s]*@/g, '$1');
  return secret ? plain.replaceAll(secret, '***').replaceAll(encodeURIComponent(secret), '***') : plain;
}
