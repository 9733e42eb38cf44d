; What is proved of rule.smt2, for every k >= 2. Run it with
; "mvn -Pproof test -Dtest=ProofTest", or give both files in turn to z3 4.14 or later.
;
; Each block looks for a counterexample. It must print unsat after a lemma or the theorem,
; and sat after a false claim.

(declare-const dx Int) (declare-const dy Int) (define-fun d () Point (pt dx dy))
(declare-const fx Int) (declare-const fy Int) (define-fun f () Point (pt fx fy))
(declare-const gx Int) (declare-const gy Int) (define-fun g () Point (pt gx gy))
(declare-const wx Int) (declare-const wy Int) (define-fun w () Point (pt wx wy))
(declare-const zx Int) (declare-const zy Int) (define-fun z () Point (pt zx zy))
(declare-const h Int)

(echo "lemma 1: one of the nine copies of any point within 2k lies in the diamond")
(define-fun inside-by-v ((p Point)) Bool (or (within p k) (within (plus p v) k) (within (minus p v) k)))
(push)
(assert (within d (* 2 k)))
(assert (not (or (inside-by-v d) (inside-by-v (plus d u)) (inside-by-v (minus d u)))))
(check-sat-using smt) (pop)

; (1, 0) has the label k, and (q - r, q + r) the label q (2k + 1) + r.
(echo "lemma 2: quotient and remainder are those of the closed form")
(define-fun q () Int (quotient d h))
(define-fun r () Int (remainder d h))
(define-fun same-node-by-v ((p Point) (o Point)) Bool
  (or (same-node p o) (same-node p (plus o v)) (same-node p (minus o v))))
(push)
(assert (and (within d k) (halves d h)))
(assert (not (and (<= 0 q k) (<= 0 r (* 2 k)) (or (< q k) (<= r k))
                  (let ((left (plus d (pt 1 0))) (right (pt (- q r) (+ q r))))
                    (or (same-node-by-v left right) (same-node-by-v left (plus right u))
                        (same-node-by-v left (minus right u)))))))
(check-sat-using smt) (pop)

; (k - r, r) has the label k^2 + r.
(echo "lemma 3: the root has that label, and is at distance k from both faults")
(push)
(assert (and (within d k) (halves d h) (reduces (minus d (root-of r)) w)))
(assert (not (and (same-node (root-of r) (pt (- k r) r)) (= (norm (root-of r)) k) (= (norm w) k))))
(check-sat-using smt) (pop)

; By induction on the distance of w from the root, holds is then the subtree of f in the pinwheel.
(echo "lemma 4: a subtree holds a node if that is its head, or if it holds the node's parent")
(define-fun parent ((p Point)) Point
  (let ((upright (or (= (x p) 0) (and (> (x p) 0) (> (y p) 0)) (and (< (x p) 0) (< (y p) 0)))))
    (pt (ite upright (x p) (ite (> (x p) 0) (- (x p) 1) (+ (x p) 1)))
        (ite upright (ite (> (y p) 0) (- (y p) 1) (+ (y p) 1)) (y p)))))
(push)
(assert (and (within f k) (within w k)))
(assert (not (and (or (same w origin) (= (norm (parent w)) (- (norm w) 1)))
                  (= (holds f (minus w f))
                     (or (same w f) (and (not (same w origin)) (holds f (minus (parent w) f))))))))
(check-sat-using smt) (pop)

(echo "lemma 5: a subtree stays within k of its root and of its head")
(push)
(assert (and (within f k) (holds f w)))
(assert (not (and (within (plus f w) k) (within w k))))
(check-sat-using smt) (pop)

(echo "lemma 6: subtrees of one head that share no port share only the head")
(push)
(assert (and (within f k) (within g k) (no-common-port f g) (holds f w) (holds g z) (same-node w z)))
(assert (not (same w origin)))
(check-sat-using smt) (pop)

(echo "lemma 7: subtrees that are apart share no node")
(push)
(assert (and (within f k) (within g k) (apart f g d) (holds f w) (holds g z)))
(assert (same-node w (plus d z)))
(check-sat-using smt) (pop)

; ---- The theorem. Renaming the faults only permutes the candidates, so the differences may be in order.

(define-fun gap ((p Point)) Int (size (+ (x p) (y p))))
(assert (and three-faults (<= (gap ab) (gap ac) (gap bc))))
(define-fun one-serves () Bool
  (or (= (depth f1) 0) (= (depth f2) 0) (= (depth f3) 0) (= (depth f4) 0) (= (depth f5) 0) (= (depth f6) 0)))
(define-fun three-pass () Bool
  (or (and p12 p13 p23) (and p12 p14 p24) (and p12 p15 p25) (and p12 p16 p26) (and p13 p14 p34)
      (and p13 p15 p35) (and p13 p16 p36) (and p14 p15 p45) (and p14 p16 p46) (and p15 p16 p56)
      (and p23 p24 p34) (and p23 p25 p35) (and p23 p26 p36) (and p24 p25 p45) (and p24 p26 p46)
      (and p25 p26 p56) (and p34 p35 p45) (and p34 p36 p46) (and p35 p36 p56) (and p45 p46 p56)))

(echo "false: one candidate always serves alone")
(push) (assert (not one-serves)) (check-sat-using smt) (pop)

(echo "false: it does for k of 1000 or more")
(push) (assert (and (>= k 1000) (not one-serves))) (check-sat-using smt) (pop)

(echo "false: failing that, R(a,b) and R(b,a) always pass")
(push) (assert (not (or one-serves p12))) (check-sat-using smt) (pop)

(echo "false: failing that, four candidates pass pairwise")
(push)
(assert (not (or one-serves
  (and p12 p13 p14 p23 p24 p34) (and p12 p13 p15 p23 p25 p35) (and p12 p13 p16 p23 p26 p36)
  (and p12 p14 p15 p24 p25 p45) (and p12 p14 p16 p24 p26 p46) (and p12 p15 p16 p25 p26 p56)
  (and p13 p14 p15 p34 p35 p45) (and p13 p14 p16 p34 p36 p46) (and p13 p15 p16 p35 p36 p56)
  (and p14 p15 p16 p45 p46 p56) (and p23 p24 p25 p34 p35 p45) (and p23 p24 p26 p34 p36 p46)
  (and p23 p25 p26 p35 p36 p56) (and p24 p25 p26 p45 p46 p56) (and p34 p35 p36 p45 p46 p56))))
(check-sat-using smt) (pop)

(echo "theorem: one candidate serves alone, or three pass pairwise")
(push) (assert (not (or one-serves three-pass))) (check-sat-using smt) (pop)
