async function request(url: string) {
  const response = await fetch(url);
  return response.json();
}

export async function loadTeam() {
  const { members } = await request("/team");
  const lead = members[0].profile;
  return lead.name;
}
