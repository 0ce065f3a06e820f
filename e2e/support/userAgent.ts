/** A browser without a screen: it keeps cookies by name and path, and follows redirects. */
export function createUserAgent() {
  const cookies = new Map();

  async function send(url, { headers, ...options } = {}) {
    const cookie = [...cookies]
      .filter(([, { path }]) => new URL(url).pathname.startsWith(path))
      .map(([name, { value }]) => `${name}=${value}`)
      .join('; ');
    const response = await fetch(url, {
      ...options,
      redirect: 'manual',
      headers: { ...(cookie && { cookie }), ...headers },
    });
    for (const line of response.headers.getSetCookie()) {
      const [, name, value] = /^([^=]+)=([^;]*)/.exec(line);
      if (value === '') cookies.delete(name);
      else cookies.set(name, { value, line, path: /path=([^;]+)/i.exec(line)?.[1] ?? '/' });
    }
    const text = await response.text();
    const isJson = /json/.test(response.headers.get('content-type') ?? '');
    const location = response.headers.get('location');
    return {
      url,
      text,
      status: response.status,
      headers: response.headers,
      body: isJson ? JSON.parse(text) : undefined,
      location: location && new URL(location, url).href,
    };
  }

  async function open(url, options) {
    let answer = await send(url, options);
    for (let hops = 0; answer.location && hops < 10; hops++) answer = await send(answer.location);
    return answer;
  }

  const submit = (url, form) => open(url, { method: 'POST', body: new URLSearchParams(form) });
  return { cookies, send, open, submit };
}
