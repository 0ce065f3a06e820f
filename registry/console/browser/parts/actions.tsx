import { Alert, Button, Group, Modal, Stack, Text, type ButtonProps } from '@mantine/core';
import { useState, type ReactNode } from 'react';
import { useMayChange } from '../data/live.js';

interface Action {
  /** Resolves with whether the work succeeded. */
  run(work: () => Promise<unknown>): Promise<boolean>;
  isBusy: boolean;
  /** The last failure, ready to be shown. */
  problem: ReactNode;
}

export function useAction(): Action {
  const [isBusy, setBusy] = useState(false);
  const [message, setMessage] = useState<string>();
  return {
    isBusy,
    problem: message && (
      <Alert color="red" withCloseButton closeButtonLabel="Dismiss" onClose={() => setMessage('')}>
        {message}
      </Alert>
    ),
    async run(work) {
      setBusy(true);
      setMessage(undefined);
      try {
        await work();
        return true;
      } catch (error) {
        setMessage((error as Error).message);
        return false;
      } finally {
        setBusy(false);
      }
    },
  };
}

interface ConfirmProps extends ButtonProps {
  label: string;
  question: string;
  /** What will happen. */
  effect: ReactNode;
  act(): Promise<unknown>;
}

/** A change that is made only after a second, informed click. */
export function Confirm(props: ConfirmProps): ReactNode {
  const { label, question, effect, act, children, ...look } = props;
  const [isOpen, setOpen] = useState(false);
  const { run, isBusy, problem } = useAction();
  const mayChange = useMayChange();
  return (
    <>
      <Button
        size="xs"
        variant="light"
        disabled={!mayChange}
        {...look}
        onClick={() => setOpen(true)}
      >
        {label}
      </Button>
      <Modal opened={isOpen} onClose={() => setOpen(false)} title={question} zIndex={300} centered>
        <Stack>
          <Text size="sm">{effect}</Text>
          {children}
          {problem}
          <Group justify="flex-end" gap="xs">
            <Button variant="default" data-autofocus onClick={() => setOpen(false)}>
              Cancel
            </Button>
            <Button
              color={look.color}
              loading={isBusy}
              onClick={async () => setOpen(!(await run(act)))}
            >
              {label}
            </Button>
          </Group>
        </Stack>
      </Modal>
    </>
  );
}
