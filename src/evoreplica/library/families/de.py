"""The two-layered DEs and their rivals."""

from evoreplica.algorithms.de import fixed, jade, jde, sde, tlde

METHODS = {
    "de": fixed.DE,
    "jade": jade.JADE,
    "jde": jde.JDE,
    "sde": sde.SDE,
    "tlde": tlde.TLDE,
    "ntlde": tlde.NTLDE,
}
