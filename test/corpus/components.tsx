import { createContext, forwardRef, useContext, useReducer, useRef, useState } from "react";
import type {
  ButtonHTMLAttributes,
  ChangeEvent,
  ComponentProps,
  CSSProperties,
  PropsWithChildren,
  ReactNode,
} from "react";
import { useMutation, useQuery } from "@tanstack/react-query";
import type { Guest } from "./schemas";

export interface ButtonProps extends ButtonHTMLAttributes<HTMLButtonElement> {
  /** How loud the button is. */
  tone: "calm" | "danger";
  icon?: ReactNode;
}

export function Button(props: ButtonProps) {
  return <button {...props} />;
}

export type FieldProps = Omit<ComponentProps<"input">, "size"> & { label: string; size?: "small" | "large" };

export const Field = forwardRef<HTMLInputElement, FieldProps>(({ label, size, ...rest }, ref) => (
  <input ref={ref} aria-label={label} data-size={size} {...rest} />
));

export function Card({ children, style }: PropsWithChildren<{ title: string; style?: CSSProperties }>) {
  return <section style={style}>{children}</section>;
}

const Theme = createContext<{ dark: boolean; accent: string } | null>(null);

type Action = { type: "add"; guest: Guest } | { type: "clear" };

declare function loadGuests(): Promise<Guest[]>;
declare function saveGuest(guest: Guest): Promise<{ id: number }>;

export function Guests() {
  const [chosen, setChosen] = useState<Guest | null>(null);
  const [party, dispatch] = useReducer(
    (state: Guest[], action: Action) => (action.type === "add" ? [...state, action.guest] : []),
    [],
  );
  const theme = useContext(Theme);
  const input = useRef<HTMLInputElement>(null);
  const query = useQuery({ queryKey: ["guests"], queryFn: loadGuests });
  const mutation = useMutation({ mutationFn: saveGuest });
  const onChange = (event: ChangeEvent<HTMLInputElement>) =>
    setChosen(query.data?.find(({ name }) => name === event.target.value) ?? null);
  return (
    <Card title={`${party.length} guests`} style={{ color: theme?.accent }}>
      <Field label="Name" ref={input} onChange={onChange} />
      <Button
        tone="calm"
        onClick={() => chosen && mutation.mutate(chosen, { onSuccess: () => dispatch({ type: "add", guest: chosen }) })}
      />
    </Card>
  );
}
