"""The lesson's simulators with other values on their sliders."""

import sir


def seis(latent):
    """The share of the infected who are not yet infectious, once it has settled."""
    run = sir.continuous(model=sir.SEIS, beta=0.4, sigma=1 / latent, gamma=0.2, N=1000, days=300)
    return run.E[-1] / (run.E[-1] + run.I[-1])


def sis(beta):
    return sir.continuous(model=sir.SIS, beta=beta, gamma=0.2, N=1000, days=150).I[-1]


def sirs(immunity):
    return sir.continuous(model=sir.SIRS, beta=0.5, gamma=0.2, omega=1 / immunity, N=1000, days=1000).I[-1]


def beds(beta, stay=10):
    rates = {"beta": beta, "sigma": 1 / 3, "gamma": 0.2, "alpha": 0.05, "rho": 1 / stay}
    return sir.continuous(model=sir.SEIHR, **rates, N=100_000, I0=10, days=250).H.max()


def vaccination(share):
    return sir.continuous(
        model=sir.SIRV, beta=0.5, gamma=0.2, nu=0, N=10_000, I0=10, initial={"V": 10_000 * share}, days=200
    )
