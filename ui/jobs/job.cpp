#include "ui/jobs/job.h"

namespace phaselab {

Background::~Background()
{
    cancel();
    m_thread.waitForDone();
}

void Background::run(const Job& job, const std::function<void(const QString&)>& fail)
{
    m_thread.start([this, job, fail, cancellation = m_cancellation] {
        Finish finish;
        try {
            cancellation.check();
            finish = job(cancellation);
        } catch (const Cancelled&) {
            return;
        } catch (const std::exception& error) {
            finish = [fail, problem = QString::fromUtf8(error.what())] { fail(problem); };
        }
        QMetaObject::invokeMethod(this, [finish, cancellation] {
            if (finish && !cancellation.isRequested())
                finish();
        });
    });
}

void Background::cancel()
{
    std::exchange(m_cancellation, {}).request();
}

} // namespace phaselab
