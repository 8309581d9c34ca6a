"""The parameter mapping approach, its rivals in CEC 2015, and its local search alone."""

from evoreplica.algorithms.de.despa import DESPA
from evoreplica.algorithms.de.lshade_nd import LSHADE_ND
from evoreplica.algorithms.de.sps_l_shade_eig import SPS_L_SHADE_EIG
from evoreplica.algorithms.local.restarts import BFGS_RESTARTS
from evoreplica.algorithms.pma.mgpma import PMA_FAMILY
from evoreplica.algorithms.swarm.mvmo_sh import MVMO_SH

METHODS = {
    **PMA_FAMILY,
    "sps-l-shade-eig": SPS_L_SHADE_EIG,
    "lshade-nd": LSHADE_ND,
    "despa": DESPA,
    "mvmo-sh": MVMO_SH,
    "bfgs-restarts": BFGS_RESTARTS,
}
