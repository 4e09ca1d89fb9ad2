import { expect, type Page, test } from '@playwright/test';
import { KEEP_MAIL } from '../support/plugins';
import { SHOP } from '../support/site';
import { type Stack, startStack } from '../support/stack';
import { FILES, forkServer } from '../theme/site';

export type Design = 'offprint' | 'wordpress';

export const PASSWORD = 'correct horse battery';

const OWN_FILES = {
  'app/who/page.tsx': `import { getReader } from '@/lib';
    export const instant = false;
    export default async function Who() { return <h1>{\`You are \${(await getReader())?.name ?? 'nobody'}\`}</h1>; }`,
};

export const accountsServer = (design: Design) =>
  forkServer(`accounts-${design}`, { ...FILES, ...OWN_FILES }, {
    OFFPRINT_ACCOUNTS: '1',
    OFFPRINT_DESIGN: design,
    OFFPRINT_PASS_THROUGH: `${SHOP.OFFPRINT_PASS_THROUGH}, /my-account`,
  }); // prettier-ignore

/** `withStack`, for a site on which readers may log in. */
export function withAccounts(design: Design): Stack {
  const stack = {} as Stack;
  test.beforeAll(async () => {
    test.setTimeout(600_000);
    const server = await accountsServer(design);
    Object.assign(stack, await startStack({ server, plugins: { mail: KEEP_MAIL } }));
  });
  test.afterAll(() => stack.stop?.());
  return stack;
}

export const addUser = (stack: Stack, name: string, role = 'subscriber') =>
  stack.edit<number>('return wp_insert_user( $input );', {
    user_login: name,
    user_pass: PASSWORD,
    user_email: `${name}@example.test`,
    role,
  });

let readers = 0;

/** Each from an address of its own, so that none meets a limit. */
export const post = (stack: Stack, path: string, fields: object, headers = {}) =>
  fetch(stack.site.url + path, {
    method: 'POST',
    redirect: 'manual',
    body: new URLSearchParams({ ...fields }),
    headers: { 'x-forwarded-for': `192.0.2.${++readers % 250}`, ...headers },
  });

export const sessionOf = (response: Response) =>
  response.headers
    .getSetCookie()
    .findLast((cookie) => /^offprint_reader=[^;]/.test(cookie))
    ?.split(';')[0];

/** Returns the reader's cookie. */
export async function logInAs(stack: Stack, name: string) {
  const cookie = sessionOf(await post(stack, '/wp-login.php', { log: name, pwd: PASSWORD }));
  expect(cookie).toBeDefined();
  return cookie!;
}

export async function fillLogin(page: Page, name: string, password = PASSWORD) {
  // WordPress's script moves the focus, and may empty the field.
  await expect(page.locator('#loginform input:focus')).toBeVisible();
  await page.locator('#user_login').fill(name);
  await page.locator('#user_pass').fill(password);
  await page.locator('#wp-submit').click();
}

export const takeMail = (stack: Stack) =>
  stack.wp.php<string[]>('$all = get_option( "test_mail", array() ); delete_option( "test_mail" ); return $all;'); // prettier-ignore
