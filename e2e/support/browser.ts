import { chromium } from 'playwright-core';
import { cleanUp } from './cleanUp.js';
import { findProgram } from './programs.js';

/** A page in headless Chromium, with the errors and the requests that it has made. */
export async function openPage(options = {}) {
  const browser = await chromium.launch({
    executablePath: findProgram('chromium'),
    args: ['--disable-quic', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  });
  cleanUp(() => browser.close());
  const page = await browser.newPage(options);
  const errors = [];
  const requests = [];
  page.on('pageerror', (error) => errors.push(error.message));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));
  page.on('request', (request) => requests.push(request.url()));
  return { page, errors, requests };
}
