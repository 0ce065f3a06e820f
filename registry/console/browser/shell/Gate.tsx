import { Alert, Button, Center, Paper, PasswordInput, Stack, Text } from '@mantine/core';
import { useCallback, useEffect, useState, type ReactNode } from 'react';
import { ApiError, hasToken, LOGGED_OUT, logOut, read, setToken } from '../data/api.js';
import { SessionContext, type Session } from '../data/live.js';
import { Brand, Shell } from './Shell.js';

/** Shows the console once the registry knows who is there, and else the login. */
export function Gate(): ReactNode {
  const [session, setSession] = useState<Session | 'unknown' | 'none'>('unknown');
  const [problem, setProblem] = useState<string>();

  const enter = useCallback(async (): Promise<void> => {
    try {
      const login = (await (await fetch('console/login')).json()) as { required: boolean };
      setSession(login.required && !hasToken() ? 'none' : await read<Session>('session'));
      setProblem(undefined);
    } catch (error) {
      const status = error instanceof ApiError ? error.status : 0;
      if (status === 403) logOut();
      setProblem(
        status === 401 ? 'The registry does not know this token.' : (error as Error).message,
      );
      setSession('none');
    }
  }, []);

  useEffect(() => {
    const leave = (): void => setSession('none');
    addEventListener(LOGGED_OUT, leave);
    void enter();
    return () => removeEventListener(LOGGED_OUT, leave);
  }, [enter]);

  function submit(form: FormData): void {
    const token = String(form.get('token')).trim();
    if (!/^[ -~]+$/.test(token)) return setProblem('A token has only printable ASCII characters.');
    setToken(token);
    void enter();
  }

  if (session === 'unknown') return null;
  if (session !== 'none') {
    return (
      <SessionContext value={session}>
        <Shell />
      </SessionContext>
    );
  }
  return (
    <Center component="main" mih="100dvh" p="md">
      <Paper withBorder p="xl" w={400} shadow="sm">
        <form action={submit}>
          <Stack>
            <Brand />
            <Text size="sm" c="dimmed">
              Log in with the registry’s token, or with a read-only one. It is kept until this tab
              closes.
            </Text>
            <PasswordInput name="token" label="Token" required autoFocus />
            {problem && <Alert color="red">{problem}</Alert>}
            <Button type="submit">Log in</Button>
          </Stack>
        </form>
      </Paper>
    </Center>
  );
}
