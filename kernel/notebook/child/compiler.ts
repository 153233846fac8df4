// TypeScript as tslab's converter gets it in the bundle: the converter itself takes no options.
import ts from "@tslab/typescript-for-tslab";
import { isInPackage, MOUNT } from "./compiler-files";
import { latest } from "./latest-program";
import { PROVIDED } from "./packages";
import { earlierShorthands, stoppableAwaits } from "./transforms";

type Builder = ts.EmitAndSemanticDiagnosticsBuilderProgram;

const OPTIONS: ts.CompilerOptions = {
  // Reads a package's "exports".
  moduleResolution: ts.ModuleResolutionKind.Bundler,
  allowImportingTsExtensions: true,
  disableTopLevelAwait: false,
  inlineSourceMap: true,
  typeRoots: [`${MOUNT}/@types`],
  types: ["node"],
};

const createBuilder: ts.CreateProgram<Builder> = (...args) => {
  const builder = ts.createEmitAndSemanticDiagnosticsBuilderProgram(...args);
  const emit = builder.emit;
  // Imported files give their types, but modules.ts compiles them, wherever they lie.
  builder.getAllDependencies = (file) => [file.fileName];
  builder.emit = (file, write, token, onlyTypes, transformers) => {
    const ours = [earlierShorthands(builder.getProgram().getTypeChecker()), stoppableAwaits];
    return emit(file, write, token, onlyTypes, {
      ...transformers,
      after: [...(transformers?.after ?? []), ...ours],
    });
  };
  return (latest.builder = builder);
};

function createWatchCompilerHost(
  rootFiles: string[],
  options: ts.CompilerOptions,
  system: ts.System,
): ts.WatchCompilerHostOfFilesAndCompilerOptions<Builder> {
  const silent = (): void => {};
  const host = ts.createWatchCompilerHost(
    rootFiles,
    { ...options, ...OPTIONS },
    system,
    createBuilder,
    silent,
    silent,
  );
  // A cell's imports are looked up anew each time, so a file or package added meanwhile is found.
  host.hasInvalidatedResolutions = (file) => !isInPackage(file);
  host.resolveModuleNameLiterals = (names, file, _, settings) =>
    names.map(({ text }) =>
      ts.resolveModuleName(
        text,
        PROVIDED.includes(text.split("/")[0]) ? `${MOUNT}/cell.ts` : file,
        settings,
        system,
      ),
    );
  return host;
}

/** The converter's last step, to CommonJS, would lose the cell's line numbers. checker.ts takes it instead. */
function transpileModule(outputText: string): ts.TranspileOutput {
  return { outputText };
}

export = { ...ts, createWatchCompilerHost, transpileModule };
