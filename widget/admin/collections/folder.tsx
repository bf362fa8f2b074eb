import type { ComponentChildren, VNode } from 'preact';

export interface Candidate {
  /** A name or an address. */
  member: string;
  /** As an uploaded file gives it. */
  url?: string;
  title: string;
  note?: string;
  /** Outermost first. */
  folders: string[];
}

interface Choosing {
  candidates: Candidate[];
  chosen: ReadonlySet<string>;
  onChoose(members: string[], isOn: boolean): void;
}

/** What lies `depth` folders deep: the folders within, and then the feeds, each with a box to tick. */
export function Folder({ depth, candidates, ...choosing }: Choosing & { depth: number }): VNode {
  const within = (name?: string): Candidate[] => candidates.filter(({ folders }) => folders[depth] === name);
  const names = [...new Set(candidates.flatMap(({ folders }) => folders[depth] ?? []))];
  return (
    <>
      {names.map((name) => (
        <fieldset key={name}>
          <legend>
            <Tick candidates={within(name)} {...choosing}>
              {name}
            </Tick>
          </legend>
          <Folder candidates={within(name)} depth={depth + 1} {...choosing} />
        </fieldset>
      ))}
      <div class="ticks">
        {within().map((candidate) => (
          <Tick key={candidate.member} candidates={[candidate]} {...choosing}>
            <bdi>{candidate.title}</bdi> <small>{candidate.note !== candidate.title && candidate.note}</small>
          </Tick>
        ))}
      </div>
    </>
  );
}

function Tick({ candidates, chosen, onChoose, children }: Choosing & { children: ComponentChildren }): VNode {
  const members = [...new Set(candidates.map(({ member }) => member))];
  const count = members.filter((member) => chosen.has(member)).length;
  return (
    <label class="tick">
      <input
        type="checkbox"
        checked={count === members.length}
        indeterminate={count > 0 && count < members.length}
        onChange={({ currentTarget }) => onChoose(members, currentTarget.checked)}
      />
      <span>{children}</span>
    </label>
  );
}
