//! Whether firm targets can be split between the blood groups, where eligibility differs by group.
//!
//! Donors come in proportion to the shares, so the split is a flow from groups to methods. It exists
//! unless some set of methods has targets for more donors than are eligible for any of them. That
//! set is a least cut of the flow, and there are so few groups that every cut can be tried.

use crate::case::Instance;

/// One side of a cut: some groups count with all their donors, and the rest with the eligible ones.
struct Cut {
    /// The share of donors who are in the first kind of group.
    share: f64,
    /// By method, the share of donors who are eligible and in the second kind.
    eligible: Vec<f64>,
}

/// There are none where the groups are alike, as one row for each method then says all.
fn cuts(instance: &Instance) -> impl Iterator<Item = Cut> {
    let differs = instance.methods.iter().any(|it| it.differs_by_group());
    (0..usize::from(differs) << instance.groups.len()).map(|members| {
        let (mut share, mut eligible) = (0.0, vec![0.0; instance.methods.len()]);
        for (index, group) in instance.groups.iter().enumerate() {
            if members >> index & 1 == 1 {
                share += group.share;
            } else {
                for (sum, method) in eligible.iter_mut().zip(&instance.methods) {
                    *sum += group.share * method.eligible[index];
                }
            }
        }
        Cut { share, eligible }
    })
}

/// The methods whose targets together pass their eligible donors by most, if that is by more than
/// `slack`, and the share of all donors who are eligible for them.
pub fn overbooked_methods(
    instance: &Instance,
    targets: &[f64],
    slack: f64,
) -> Option<(Vec<usize>, f64)> {
    let total: f64 = targets.iter().sum();
    let beyond =
        |cut: &Cut, method: usize| (targets[method] - total * cut.eligible[method]).max(0.0);
    let excess =
        |cut: &Cut| (0..targets.len()).map(|it| beyond(cut, it)).sum::<f64>() - total * cut.share;
    let cuts = cuts(instance).map(|cut| (excess(&cut), cut));
    let (excess, cut) = cuts.max_by(|a, b| a.0.total_cmp(&b.0))?;
    let methods = Vec::from_iter((0..targets.len()).filter(|&it| beyond(&cut, it) > 0.0));
    let share = cut.share + methods.iter().map(|&it| cut.eligible[it]).sum::<f64>();
    (excess > slack + 1e-12 * total).then_some((methods, share))
}

/// Lowers the targets to the largest total that can be split between the groups.
pub fn lower_to_split(instance: &Instance, targets: &mut [f64]) {
    if overbooked_methods(instance, targets, 0.0).is_none() {
        return;
    }
    let cuts: Vec<_> = cuts(instance).collect();
    // The flow that a cut lets through, and how fast it grows with the donors who come.
    let flow = |cut: &Cut, targets: &[f64], total: f64| {
        let (mut fixed, mut slope) = (0.0, cut.share);
        for (&target, &eligible) in targets.iter().zip(&cut.eligible) {
            match target > total * eligible {
                true => slope += eligible,
                false => fixed += target,
            }
        }
        (fixed + slope * total, fixed, slope)
    };
    let least_flow = |targets: &[f64], total: f64| {
        let flows = cuts.iter().map(|cut| flow(cut, targets, total));
        flows.min_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default()
    };
    // Newton's method, which ends as the flow is concave and piecewise linear in the total.
    let mut total: f64 = targets.iter().sum();
    while let (placed, fixed, slope) = least_flow(targets, total)
        && placed < total * (1.0 - 1e-13)
        && fixed / (1.0 - slope) < total
    {
        total = fixed / (1.0 - slope);
    }
    // Each method in turn takes all that the flow can still carry.
    let (asked, mut placed) = (targets.to_vec(), 0.0);
    for (method, target) in targets.iter_mut().enumerate() {
        let with_this = least_flow(&asked[..=method], total).0;
        *target = (with_this - std::mem::replace(&mut placed, with_this)).clamp(0.0, asked[method]);
    }
}
