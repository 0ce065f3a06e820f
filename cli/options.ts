import { InvalidArgumentError, Option } from 'commander';

export function wholeNumber(min: number, max: number): (given: string) => number {
  return (given) => {
    if (/^\d+$/.test(given) && Number(given) >= min && Number(given) <= max) return Number(given);
    throw new InvalidArgumentError(`Expected a whole number from ${min} to ${max}.`);
  };
}

export function portOption(flag: string, description: string): Option {
  return new Option(`${flag} <port>`, description).argParser(wholeNumber(0, 65535));
}

export function hostOption(): Option {
  return new Option('--host <address>', 'the address to listen on (default: 127.0.0.1)');
}

export function configOption(): Option {
  return new Option('--config <file>', 'the settings file (default: weft.yaml, if there is one)');
}

export function dataDirOption(): Option {
  return new Option('--data-dir <folder>', 'where embedded data is kept (default: .weft)');
}

export function registryOption(): Option {
  return new Option(
    '--registry <url>',
    'the registry, or several with commas (default: http://127.0.0.1:4001)',
  ).argParser((given) => given.split(',').map((url) => url.trim()));
}
