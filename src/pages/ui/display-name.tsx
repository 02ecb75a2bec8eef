/** It stands beside the username, and never in its place, because anyone can call themselves anything. */
export const DisplayName = ({ user }: { user: { display_name: string | null } }) =>
  user.display_name ? <bdi class="muted">{user.display_name}</bdi> : null;
